#include "propagators/support/short_matching.h"

#include "propagators/support/components.h"

typedef struct {
    uint8_t mates[PD_SHORT_MEMBERS];  /* of the variables */
    uint8_t owners[PD_SHORT_MEMBERS]; /* of the matched values */
} matching;

/* A breadth-first search for an augmenting path from variable x to a `free` value. */
PD_INLINE bool augment(size_t words, const uint64_t *domains, matching *c, uint64_t *free, size_t x)
{
    uint8_t queue[PD_SHORT_MEMBERS], seekers[PD_SHORT_MEMBERS];
    uint64_t seen[PD_SHORT_WORDS] = {0}, fresh[PD_SHORT_WORDS];
    size_t head = 0, tail = 0, y = x;
    while (!pd_share_a_member(words, domains + y * words, free)) {
        pd_copy_members(words, fresh, domains + y * words);
        pd_subtract_members(words, fresh, seen);
        pd_unite_members(words, seen, fresh);
        PD_EACH_MEMBER(value, words, fresh) {
            seekers[value] = (uint8_t)y;
            queue[tail++] = c->owners[value];
        }
        if (head == tail)
            return false;
        y = queue[head++];
    }
    /* Labeling tends to take low values, so a high one is the more lasting guess. */
    uint8_t value = (uint8_t)pd_last_shared_member(words, domains + y * words, free);
    pd_drop_member(free, pd_within(words, value));
    for (;;) {
        const uint8_t left = c->mates[y];
        c->mates[y] = value;
        c->owners[value] = (uint8_t)y;
        if (y == x)
            return true;
        value = left;
        y = seekers[left];
    }
}

/* Keeps the guesses that are still good, and repairs the rest. */
PD_INLINE bool match(size_t words, const pd_matching *m, matching *c, uint64_t *free)
{
    uint64_t unmatched[PD_SHORT_WORDS] = {0};
    pd_fill_members(free, 64 * words);
    for (size_t x = 0; x < m->count; x++) {
        const size_t guess = (size_t)(m->members[x].mate - m->origin) % (64 * words);
        c->mates[x] = (uint8_t)guess;
        if (pd_has_member(m->domains + x * words, pd_within(words, guess)) &&
            pd_has_member(free, pd_within(words, guess))) {
            pd_drop_member(free, pd_within(words, guess));
            c->owners[guess] = (uint8_t)x;
        } else {
            pd_add_member(unmatched, pd_within(words, x));
        }
    }
    PD_EACH_MEMBER(x, words, unmatched)
        if (!augment(words, m->domains, c, free, x))
            return false;
    return true;
}

PD_INLINE pd_status filter(size_t words, pd_store *s, const pd_matching *m, uint64_t *saturated)
{
    matching c;
    uint64_t free[PD_SHORT_WORDS], nodes[PD_SHORT_WORDS];
    if (!match(words, m, &c, free))
        return PD_FAILED;
    for (size_t k = 0; k < words; k++)
        saturated[k] = nodes[k] = ~free[k];

    /* One free value, the hub, stands for all, and leads everywhere. */
    uint64_t successors[PD_SHORT_MEMBERS * PD_SHORT_WORDS];
    const size_t hub = m->count == 64 * words ? 0 : pd_first_shared_member(words, free, free);
    bool has_hub = false;
    for (size_t x = 0; x < m->count; x++) {
        uint64_t *const next = successors + c.mates[x] * words;
        const bool may_leave = pd_share_a_member(words, m->domains + x * words, free);
        pd_copy_members(words, next, m->domains + x * words);
        next[pd_within(words, hub) / 64] |= may_leave ? pd_bit(hub) : 0;
        has_hub |= may_leave;
        m->members[x].mate = m->origin + c.mates[x];
    }
    if (has_hub) {
        pd_copy_members(words, successors + hub * words, nodes);
        pd_add_member(nodes, pd_within(words, hub));
    }

    uint64_t components[PD_SHORT_MEMBERS * PD_SHORT_WORDS];
    const bool is_connected = pd_short_components(words, nodes, successors, components);
    if (has_hub)
        pd_subtract_members(words, saturated, is_connected ? nodes : components + hub * words);
    for (size_t x = 0; !is_connected && x < m->count; x++) {
        const uint64_t *const own = components + c.mates[x] * words;
        for (size_t k = 0; k < words; k++) {
            const uint64_t lost = m->domains[x * words + k] & ~free[k] & ~own[k];
            if (lost != 0)
                PD_TRY(pd_remove_word(s, m->members[x].var, m->origin + 64 * (int64_t)k, lost));
        }
    }
    return PD_OK;
}

pd_status pd_filter_word_matching(pd_store *s, const pd_matching *problem, uint64_t *saturated)
{
    const pd_matching unaliased = *problem;
    return filter(1, s, &unaliased, saturated);
}

pd_status pd_filter_short_matching(pd_store *s, const pd_matching *problem, uint64_t *saturated)
{
    const pd_matching unaliased = *problem;
    return filter(PD_SHORT_WORDS, s, &unaliased, saturated);
}
