/* Conflict analysis. */
#ifndef PD_LEARNING_ANALYSIS_H
#define PD_LEARNING_ANALYSIS_H

#include "learning/solver.h"

/* The marks of an event. */
enum {
    LCG_IN_CONFLICT = 1,
    LCG_IMPLIED = 2, /* by the facts that are in the conflict */
    LCG_NOT_IMPLIED = 4,
    LCG_IN_BLOCK = 8 /* of a level that is being shrunk */
};

/* Learns the clause of the first unique implication point, jumps back and asserts it. Gives its
 * glue, in which the levels up to `assumed` do not count; or 0, if the conflict holds on the floor.
 * The clause stays in l->analysis. */
uint32_t lcg_learn_from_conflict(lcg_solver *l, uint32_t assumed);

/* Lists the levels whose decisions imply a true literal. */
void lcg_trace_decisions(lcg_solver *l, lcg_literal p, lcg_indexes *levels);

/* Makes the kept events fewer, and puts the newest first. Their levels carry the present stamp. */
void lcg_minimise(lcg_solver *l);

static inline void lcg_mark_event(lcg_solver *l, uint32_t position, uint8_t mark)
{
    if (l->analysis.marks.items[position] == 0)
        LCG_PUSH(l, l->analysis.marked, position);
    l->analysis.marks.items[position] |= mark;
}

#endif
