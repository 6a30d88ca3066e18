/* Each fact is traced to the event that made it true. The conflict may need less than that event
 * gave, and only so much is asked of the event's reason. */
#include "learning/analysis.h"

#include "learning/activity.h"
#include "learning/checker.h"
#include "learning/reduction.h"

static uint32_t level_at(const lcg_solver *l, uint32_t position)
{
    return l->trail.items[position].level;
}

static void begin(lcg_solver *l)
{
    lcg_analysis *const a = &l->analysis;
    LCG_EXTEND(l, a->marks, l->trail.count);
    LCG_EXTEND(l, a->needed, l->trail.count);
    LCG_EXTEND(l, a->side_stamps, l->sides.count);
    LCG_EXTEND(l, a->level_stamps, (size_t)lcg_depth(l) + 1);
    a->kept.count = 0;
}

static void end(lcg_solver *l)
{
    lcg_analysis *const a = &l->analysis;
    LCG_EACH(position, a->marked)
        a->marks.items[*position] = 0;
    a->marked.count = 0;
}

static uint32_t next_stamp(lcg_analysis *a)
{
    if (++a->stamp == 0) {
        memset(a->side_stamps.items, 0, a->side_stamps.count * sizeof(uint32_t));
        memset(a->level_stamps.items, 0, a->level_stamps.count * sizeof(uint32_t));
        a->stamp = 1;
    }
    return a->stamp;
}

/* Moves the new facts into the conflict. Gives the number of new events from this level up. Those
 * below it are kept for the clause. */
static uint32_t take_facts(lcg_solver *l, uint32_t level)
{
    lcg_analysis *const a = &l->analysis;
    uint32_t added = 0;
    for (uint32_t i = l->first_new_fact; i < l->facts.count; i++) {
        const lcg_literal fact = l->facts.items[i];
        const uint32_t position = lcg_event_of(l, fact);
        if (a->marks.items[position] != 0) {
            a->needed.items[position] = pd_greater64(a->needed.items[position], lcg_value_of(fact));
        } else if (level_at(l, position) > l->floor) {
            lcg_mark_event(l, position, LCG_IN_CONFLICT);
            a->needed.items[position] = lcg_value_of(fact);
            if (level_at(l, position) >= level)
                added++;
            else
                LCG_PUSH(l, a->kept, position);
        }
    }
    l->facts.count = l->first_new_fact;
    return added;
}

static lcg_literal needed_at(const lcg_solver *l, uint32_t position)
{
    return lcg_literal_of(lcg_side_of(l->trail.items[position].literal),
                          l->analysis.needed.items[position]);
}

static uint32_t conflict_level(const lcg_solver *l)
{
    uint32_t level = 0;
    for (uint32_t i = l->first_new_fact; i < l->facts.count && level < lcg_depth(l); i++) {
        const uint32_t own = level_at(l, lcg_event_of(l, l->facts.items[i]));
        level = own > level ? own : level;
    }
    return level;
}

/* Gives the position of the unique implication point. The bounds go back as it goes, ahead of the
 * backjump, so that a reason finds them as they were without a search. */
static uint32_t resolve(lcg_solver *l, uint32_t level)
{
    const lcg_analysis *const a = &l->analysis;
    uint32_t position = l->trail.count;
    for (uint32_t open = take_facts(l, level);; open += take_facts(l, level)) {
        do
            lcg_restore_bound(l, &l->trail.items[--position]);
        while (a->marks.items[position] == 0);
        if (--open == 0)
            return position;
        const lcg_event *const event = &l->trail.items[position];
        if (event->cause == LCG_BY_CLAUSE)
            lcg_use_clause(l, event->reason);
        lcg_explain_event(l, position, a->needed.items[position]);
        lcg_spend(l, 2);
    }
}

/* Of the kept facts on one side, only the strongest counts. */
static bool is_outdone(const lcg_solver *l, uint32_t position)
{
    const lcg_analysis *const a = &l->analysis;
    const lcg_side side = lcg_side_of(l->trail.items[position].literal);
    return a->side_stamps.items[side] == a->stamp;
}

/* Writes the clause with its newest literals first, and gives its glue. */
static uint32_t write_clause(lcg_solver *l, uint32_t implication_point, uint32_t assumed)
{
    lcg_analysis *const a = &l->analysis;
    const uint32_t stamp = next_stamp(a);
    uint32_t glue = 0;
    LCG_EXTEND(l, a->kept, (size_t)a->kept.count + 1);
    memmove(a->kept.items + 1, a->kept.items, (a->kept.count - 1) * sizeof(uint32_t));
    a->kept.items[0] = implication_point;
    a->clause.count = 0;
    LCG_EACH(position, a->kept) {
        if (is_outdone(l, *position))
            continue;
        const lcg_literal fact = needed_at(l, *position);
        const uint32_t level = level_at(l, *position);
        a->side_stamps.items[lcg_side_of(fact)] = stamp;
        glue += a->level_stamps.items[level] != stamp && level > assumed;
        a->level_stamps.items[level] = stamp;
        LCG_PUSH(l, a->clause, lcg_not(fact));
    }
    l->statistics.ticks += 8 * a->kept.count;
    return glue == 0 ? 1 : glue;
}

uint32_t lcg_learn_from_conflict(lcg_solver *l, uint32_t assumed)
{
    lcg_analysis *const a = &l->analysis;
    const uint32_t level = lcg_depth(l) == 0 ? 0 : conflict_level(l);
    l->statistics.conflicts++;
    if (level <= l->floor)
        return 0;
    begin(l);
    const uint32_t implication_point = resolve(l, level);
    LCG_EACH(position, a->marked)
        lcg_bump(l, needed_at(l, *position), 1);
    lcg_decay_activities(l);

    const uint32_t stamp = next_stamp(a);
    LCG_EACH(position, a->kept)
        a->level_stamps.items[level_at(l, *position)] = stamp;
    lcg_minimise(l);
    const uint32_t glue = write_clause(l, implication_point, assumed);
    l->statistics.needless_levels += lcg_depth(l) - glue;
    end(l);
    if (PD_UNLIKELY(l->checker != NULL))
        lcg_check_clause(l);
    lcg_backtrack(l, a->clause.count == 1
                         ? l->floor
                         : level_at(l, lcg_event_of(l, lcg_not(a->clause.items[1]))));
    lcg_learn(l, a->clause.items, a->clause.count, glue);
    return glue;
}

void lcg_trace_decisions(lcg_solver *l, lcg_literal p, lcg_indexes *levels)
{
    const lcg_analysis *const a = &l->analysis;
    begin(l);
    levels->count = 0;
    lcg_because(l, p);
    uint32_t position = l->trail.count;
    for (uint32_t open = take_facts(l, 0); open > 0; open += take_facts(l, 0) - 1) {
        while (a->marks.items[--position] == 0)
            ;
        if (l->trail.items[position].cause == LCG_DECIDED)
            LCG_PUSH(l, *levels, level_at(l, position));
        lcg_explain_event(l, position, a->needed.items[position]);
    }
    end(l);
}
