/* A fact can go from a learned clause if earlier facts of the clause imply it. In a long clause,
 * the facts of one level can also give way to a single earlier one of that level that implies them
 * all, as `x = v` does for each `x != w`. */
#include "learning/analysis.h"
#include "learning/propagator.h"

enum {
    DEEPEST_PROOF = 40,
    LONGEST_UNSHRUNK = 30, /* facts of a clause */
    LEAST_SHRUNK = 3       /* facts of a level */
};

static bool has_cheap_reason(const lcg_solver *l, const lcg_event *event)
{
    if (event->cause == LCG_BY_PROPAGATOR)
        return l->propagators.items[event->reason.index]->has_short_reasons;
    return event->cause != LCG_DECIDED;
}

static bool reason_is_implied(lcg_solver *l, uint32_t position, int64_t needed, uint32_t depth);

// NOLINTNEXTLINE(misc-no-recursion): to DEEPEST_PROOF
static bool is_implied(lcg_solver *l, lcg_literal fact, uint32_t depth)
{
    const lcg_analysis *const a = &l->analysis;
    const uint32_t position = lcg_event_of(l, fact);
    const lcg_event *const event = &l->trail.items[position];
    const uint8_t mark = a->marks.items[position];
    if (event->level <= l->floor || (mark & LCG_IMPLIED) != 0 ||
        ((mark & LCG_IN_CONFLICT) != 0 && a->needed.items[position] >= lcg_value_of(fact)))
        return true;
    if ((mark & LCG_NOT_IMPLIED) != 0 || depth == DEEPEST_PROOF ||
        a->level_stamps.items[event->level] != a->stamp)
        return false;
    const bool implied = reason_is_implied(l, position, lcg_value_of(event->literal), depth + 1);
    lcg_mark_event(l, position, implied ? LCG_IMPLIED : LCG_NOT_IMPLIED);
    return implied;
}

// NOLINTNEXTLINE(misc-no-recursion): to DEEPEST_PROOF
static bool reason_is_implied(lcg_solver *l, uint32_t position, int64_t needed, uint32_t depth)
{
    if (!has_cheap_reason(l, &l->trail.items[position]))
        return false;
    const uint32_t first = l->facts.count;
    lcg_explain_event(l, position, needed);
    const uint32_t end = l->facts.count;
    uint32_t i = first;
    while (i < end && is_implied(l, l->facts.items[i], depth))
        i++;
    l->facts.count = first;
    return i == end;
}

/* Adds the facts of an event's reason that are of its level to the block. False if one of a lower
 * level would have to join the clause. */
static bool join_block(lcg_solver *l, uint32_t position, uint32_t *open)
{
    lcg_analysis *const a = &l->analysis;
    const lcg_event *const event = &l->trail.items[position];
    const uint32_t first = l->facts.count;
    bool is_joined = has_cheap_reason(l, event);
    if (is_joined)
        lcg_explain_event(l, position, lcg_value_of(event->literal));
    for (uint32_t i = first, end = l->facts.count; is_joined && i < end; i++) {
        const uint32_t earlier = lcg_event_of(l, l->facts.items[i]);
        if (l->trail.items[earlier].level != event->level) {
            is_joined = is_implied(l, l->facts.items[i], 0);
        } else if ((a->marks.items[earlier] & LCG_IN_BLOCK) == 0) {
            lcg_mark_event(l, earlier, LCG_IN_BLOCK);
            ++*open;
        }
    }
    l->facts.count = first;
    return is_joined;
}

/* The block is the kept events of one level, newest first. Gives its unique implication point. */
static bool shrink_block(lcg_solver *l, const uint32_t *block, uint32_t count, uint32_t *point)
{
    const lcg_analysis *const a = &l->analysis;
    for (uint32_t i = 0; i < count; i++)
        lcg_mark_event(l, block[i], LCG_IN_BLOCK);
    for (*point = block[0]; --count > 0;) {
        if (!join_block(l, *point, &count))
            return false;
        while ((a->marks.items[--*point] & LCG_IN_BLOCK) == 0)
            ;
    }
    return true;
}

/* A level's proof rests only on lower levels, whose facts stay implied when they are shrunk. */
static void shrink(lcg_solver *l)
{
    lcg_analysis *const a = &l->analysis;
    uint32_t *const kept = a->kept.items;
    uint32_t count = 0, point = 0;
    for (uint32_t first = 0, end = 0; first < a->kept.count; first = end) {
        const uint32_t level = l->trail.items[kept[first]].level;
        while (end < a->kept.count && l->trail.items[kept[end]].level == level)
            end++;
        if (end - first >= LEAST_SHRUNK && shrink_block(l, kept + first, end - first, &point)) {
            a->needed.items[point] = lcg_value_of(l->trail.items[point].literal);
            kept[count++] = point;
        } else {
            while (first < end)
                kept[count++] = kept[first++];
        }
    }
    a->kept.count = count;
}

static int compare_falling(const void *a, const void *b)
{
    return LCG_ORDER(*(const uint32_t *)b, *(const uint32_t *)a);
}

void lcg_minimise(lcg_solver *l)
{
    lcg_analysis *const a = &l->analysis;
    uint32_t count = 0;
    LCG_EACH(position, a->kept)
        if ((a->marks.items[*position] & LCG_IMPLIED) == 0 &&
            !reason_is_implied(l, *position, a->needed.items[*position], 0))
            a->kept.items[count++] = *position;
    a->kept.count = count;
    LCG_SORT(a->kept, compare_falling);
    if (count > LONGEST_UNSHRUNK)
        shrink(l);
}
