#include "learning/watches.h"

#include "learning/clauses.h"
#include "learning/precedence.h"
#include "learning/propagator.h"

/* A variable whose single values matter has watches on most of them. */
enum {
    ALL_LISTS = 1 << 26,
    MOST_LISTS = 128,
    MOST_LISTS_WITH_EQUALITIES = 2048
};

void lcg_make_lists(lcg_solver *l, uint32_t var)
{
    lcg_side_state *const sides = &l->sides.items[2 * var];
    const lcg_encoding *const encoding = l->encodings.items[var];
    const uint64_t last_rank = (uint64_t)(-sides[1].root_min - sides[0].root_min - 1);
    const uint64_t most =
        encoding != NULL && encoding->is_complete ? MOST_LISTS_WITH_EQUALITIES : MOST_LISTS;
    uint8_t shift = 0;
    while (last_rank >> shift >= most)
        shift++;
    const uint32_t count = (uint32_t)(last_rank >> shift) + 1;
    const uint32_t first = l->lists.count == 0 ? 2 : l->lists.count;
    if (first + 2 * count >= ALL_LISTS)
        lcg_abandon(l, LCG_UNSUITED);
    LCG_EXTEND(l, l->lists, (size_t)first + 2 * (size_t)count);
    LCG_EXTEND(l, l->activities.atoms, l->lists.count / 2);
    for (uint32_t i = 0; i < 2; i++) {
        sides[i].origin = sides[i].root_min;
        sides[i].shift = shift & 63U;
        sides[i].first_list = (first + i * count) & (ALL_LISTS - 1U);
    }
    l->statistics.ticks += count;
}

typedef enum {
    CONFLICT,
    STAYS,
    MOVED
} outcome;

/* The search for a new watch goes on where the last one stopped. */
PD_INLINE uint32_t literal_to_watch(lcg_solver *l, lcg_clause *clause)
{
    const uint32_t start = clause->searched, size = clause->size;
    for (uint32_t i = start; i < size; i++)
        if (!lcg_is_false(l, clause->literals[i])) {
            l->statistics.ticks += (i - start) / 4;
            return clause->searched = i;
        }
    l->statistics.ticks += size / 4;
    for (uint32_t i = 2; i < start; i++)
        if (!lcg_is_false(l, clause->literals[i]))
            return clause->searched = i;
    return 0;
}

/* The watched literal on this side has become false. */
PD_INLINE outcome visit_clause(lcg_solver *l, lcg_watch *watch, lcg_side side)
{
    lcg_clause *const clause = lcg_clause_at(l, watch->clause);
    lcg_literal *const literals = clause->literals;
    const bool is_first = lcg_side_of(literals[0]) == side;
    const lcg_literal other = literals[is_first], lost = literals[!is_first];
    l->statistics.ticks += 3;
    watch->about.literal = other;
    if (lcg_is_true(l, other))
        return STAYS;
    const uint32_t i = literal_to_watch(l, clause);
    if (i == 0)
        return lcg_set(l, other, LCG_BY_CLAUSE, (lcg_reason){.index = watch->clause}) ? STAYS
                                                                                      : CONFLICT;
    if (lcg_is_true(l, literals[i])) {
        watch->about.literal = literals[i];
        return STAYS;
    }
    literals[!is_first] = literals[i];
    literals[i] = lost;
    lcg_add_watch(l, lcg_not(literals[!is_first]), watch->clause, watch->about);
    return MOVED;
}

PD_INLINE outcome visit(lcg_solver *l, lcg_watch *watch, lcg_literal fact)
{
    if (watch->clause >= LCG_FIRST_CLAUSE)
        return lcg_is_true(l, watch->about.literal) ? STAYS
                                                    : visit_clause(l, watch, lcg_side_of(fact) ^ 1);
    bool holds = true;
    if (watch->clause == LCG_BINARY_WATCH)
        holds = lcg_set(l, watch->about.literal, LCG_BY_LITERAL, (lcg_reason){.literal = fact});
    else if (watch->clause == LCG_PRECEDENCE_WATCH)
        holds = lcg_enforce_precedence(l, watch->about.index);
    else
        holds = lcg_notify(l, l->propagators.items[watch->about.index], watch->about.hint);
    return holds ? STAYS : CONFLICT;
}

/* Visits the watches whose ranks are within from..to. `first` is the literal of rank 0. */
PD_INLINE bool visit_list(lcg_solver *l, lcg_watches *list, lcg_literal first, uint64_t from,
                          uint64_t to)
{
    lcg_watch *read = list->items, *write = read;
    const lcg_watch *const end = read + list->count;
    outcome last = STAYS;
    l->statistics.ticks += list->count / 2 + 1;
    while (read != end && last != CONFLICT) {
        *write = *read++;
        const bool is_due = write->rank >= from && write->rank <= to;
        last = is_due
                   ? visit(l, write, (lcg_literal){first.word + (int64_t)write->rank * LCG_SIDES})
                   : STAYS;
        write += last != MOVED;
    }
    if (read != end)
        memmove(write, read, (size_t)(end - read) * sizeof *read);
    list->count -= (uint32_t)(read - write);
    return last != CONFLICT;
}

PD_INLINE bool visit_event(lcg_solver *l, lcg_literal p, int64_t old_value)
{
    const lcg_side_state state = l->sides.items[lcg_side_of(p)];
    if (state.first_list == 0 || lcg_value_of(p) <= state.origin)
        return true;
    const uint64_t from = (uint64_t)pd_greater64(old_value - state.origin, 0);
    const uint64_t to = lcg_rank_of(&state, p);
    for (uint64_t run = from >> state.shift; run <= to >> state.shift; run++) {
        lcg_watches *const list = &l->lists.items[state.first_list + run];
        const uint64_t base = run << state.shift;
        if (list->count != 0 &&
            !visit_list(l, list, lcg_literal_of(lcg_side_of(p), state.origin + 1 + (int64_t)base),
                        from > base ? from - base : 0, to - base))
            return false;
    }
    l->statistics.ticks += ((to - from) >> state.shift) / 4;
    return true;
}

bool lcg_visit_watches(lcg_solver *l)
{
    const uint32_t first = l->watched;
    bool holds = true;
    while (holds && l->watched < l->trail.count) {
        const lcg_event *const event = &l->trail.items[l->watched++];
        holds = visit_event(l, event->literal, event->old_value);
    }
    l->statistics.propagations += l->watched - first;
    l->statistics.ticks += 2 * (l->watched - first);
    return holds;
}
