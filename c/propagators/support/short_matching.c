#include "propagators/support/word_matching.h"

#include "propagators/support/components.h"

typedef struct {
    const uint64_t *domains;
    uint64_t matched;
    uint8_t mates[64];  /* of the variables */
    uint8_t owners[64]; /* of the matched values */
} matching;

/* A breadth-first search for an augmenting path from variable x. */
static bool augment(matching *m, size_t x)
{
    uint8_t queue[64], seekers[64];
    uint64_t seen = 0;
    size_t head = 0, tail = 0, y = x;
    while ((m->domains[y] & ~m->matched) == 0) {
        PD_EACH_BIT(value, m->domains[y] & ~seen) {
            seekers[value] = (uint8_t)y;
            queue[tail++] = m->owners[value];
        }
        seen |= m->domains[y];
        if (head == tail)
            return false;
        y = queue[head++];
    }
    /* Labeling tends to take low values, so a high one is the more lasting guess. */
    uint8_t value = (uint8_t)pd_highest_bit(m->domains[y] & ~m->matched);
    m->matched |= pd_bit(value);
    for (;;) {
        const uint8_t left = m->mates[y];
        m->mates[y] = value;
        m->owners[value] = (uint8_t)y;
        if (y == x)
            return true;
        value = left;
        y = seekers[left];
    }
}

/* Keeps the guesses that are still good, and repairs the rest. */
static bool match(matching *m, const pd_suitor *suitors, size_t count, int64_t origin)
{
    uint64_t unmatched = 0;
    m->matched = 0;
    for (size_t x = 0; x < count; x++) {
        const uint8_t guess = m->mates[x] = (uint8_t)((suitors[x].mate - origin) & 63);
        if ((pd_bit(guess) & m->domains[x] & ~m->matched) != 0) {
            m->matched |= pd_bit(guess);
            m->owners[guess] = (uint8_t)x;
        } else {
            unmatched |= pd_bit(x);
        }
    }
    PD_EACH_BIT(x, unmatched)
        if (!augment(m, x))
            return false;
    return true;
}

pd_status pd_filter_word_matching(pd_store *s, pd_suitor *suitors, const uint64_t *domains,
                                  size_t count, int64_t origin, uint64_t *saturated)
{
    matching m;
    m.domains = domains;
    if (!match(&m, suitors, count, origin))
        return PD_FAILED;

    /* One free value stands for all, and leads everywhere. */
    const uint64_t free = ~m.matched, hub = free & -free;
    uint64_t successors[64], component[64], nodes = m.matched, values = 0;
    for (size_t x = 0; x < count; x++) {
        values |= domains[x];
        suitors[x].mate = origin + m.mates[x];
        successors[m.mates[x]] = domains[x] | ((domains[x] & free) != 0 ? hub : 0);
    }
    if ((values & free) != 0) {
        successors[pd_lowest_bit(hub)] = m.matched;
        nodes |= hub;
    }
    if (pd_word_components(nodes, successors, component)) {
        *saturated = nodes == m.matched ? m.matched : 0;
        return PD_OK;
    }
    *saturated = nodes == m.matched ? m.matched : m.matched & ~component[pd_lowest_bit(hub)];
    for (size_t x = 0; x < count; x++) {
        const uint64_t lost = domains[x] & m.matched & ~component[m.mates[x]];
        if (lost != 0)
            PD_TRY(pd_remove_word(s, suitors[x].var, origin, lost));
    }
    return PD_OK;
}
