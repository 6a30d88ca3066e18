/* The learner's domains as variables of a kernel store, at any point of the trail.
 *
 * A *mirror* is a kernel variable that follows one of the learner's: its bounds, and once it is
 * encoded also its holes. Each change wakes the mirror's readers, and is logged. So the mirrors can
 * be turned back to where a run began, which costs only as much as has changed since. */
#ifndef PD_LEARNING_HOSTING_MIRRORS_H
#define PD_LEARNING_HOSTING_MIRRORS_H

#include "kernel/propagator.h"
#include "learning/propagator.h"

/* A domain as a mirror holds it. The bits are 0 unless the mirror is encoded and short. */
typedef struct {
    int64_t min, max;
    uint64_t bits;
} lcg_image;

static inline lcg_image lcg_image_of(const pd_var *var)
{
    return (lcg_image){var->min, var->max, var->bits};
}

static inline void lcg_show(pd_var *var, lcg_image image)
{
    var->min = image.min;
    var->max = image.max;
    var->bits = image.bits;
}

/* A propagator that is woken as the arc says. The arc needs no `prop` unless it is noticed. */
typedef struct {
    lcg_propagator *propagator;
    pd_arc arc;
} lcg_reader;

typedef struct {
    pd_var *var;
    lcg_view x;
    LCG_ARRAY(lcg_reader) readers;
    lcg_literal *equals; /* for the values `first` to `last`; NULL unless it is encoded */
    int64_t first, last;
    bool is_long; /* encoded, but `var` lacks the holes until lcg_punch_holes */

    /* The latest run that narrowed it, and to what. */
    uint64_t run;
    lcg_image left;
} lcg_mirror;

/* What a mirror makes of a side's events. */
typedef struct lcg_reflection {
    lcg_mirror *mirror;
    int64_t threshold; /* for a hole: the side's bound from which on the value is lost */
    uint64_t bit;      /* of that value */
    pd_events event;   /* PD_ON_MIN, PD_ON_MAX or PD_ON_HOLE */
} lcg_reflection;

/* The event at `position` changed a mirror. Of its two domains, this is the one it does not have.
 */
typedef struct {
    pd_var *var;
    lcg_image other;
    uint32_t position;
} lcg_change;

typedef struct lcg_mirrors {
    pd_store *store;
    LCG_ARRAY(lcg_mirror *) by_id; /* of the store's variables; NULL for others than mirrors */
    LCG_ARRAY(pd_range) roots;     /* by id: the bounds at level 0 */
    LCG_ARRAY(lcg_change) changes; /* above level 0 */
    uint32_t applied;              /* of the changes */

    /* The latest run, whose own pruning does not wake it. There is no runner after backtracking. */
    uint64_t run;
    const lcg_propagator *runner;
} lcg_mirrors;

/* These three work at level 0, and need l->mirrors. Of too wide a domain, encoding does nothing. */
lcg_mirror *lcg_new_mirror(lcg_solver *l, lcg_view x);
void lcg_encode_mirror(lcg_solver *l, lcg_mirror *m);
void lcg_wake_on_long_holes(lcg_solver *l, lcg_propagator *p, const lcg_mirror *m);

/* Applies the event at `position`, which is for these listeners, and schedules the readers. */
void lcg_reflect(lcg_solver *l, const lcg_listeners *listeners, uint32_t position);

/* Gives the mirrors the domains from just before the event at `position`. */
void lcg_turn_mirrors(lcg_mirrors *mirrors, uint32_t position);

/* The events from `position` on are being undone. */
void lcg_backtrack_mirrors(lcg_mirrors *mirrors, uint32_t position);

static inline void lcg_update_mirrors(lcg_mirrors *mirrors)
{
    if (PD_UNLIKELY(mirrors->applied != mirrors->changes.count))
        lcg_turn_mirrors(mirrors, UINT32_MAX);
}

static inline lcg_literal lcg_unequal(const lcg_mirror *m, int64_t value)
{
    return lcg_not(m->equals[value - m->first]);
}

/* Removes from `var` what a long mirror had lost before the event at `position`. */
pd_status lcg_punch_holes(lcg_solver *l, const lcg_mirror *m, pd_var *var, uint32_t position);

void lcg_because_of_any_removal(lcg_solver *l, const lcg_mirror *m, int64_t lo, int64_t hi,
                                uint32_t position);

/* States why the mirror, which is turned to `position`, has no values from lo to hi. Of those that
 * it has, nothing is said. */
PD_INLINE void lcg_because_removed(lcg_solver *l, const lcg_mirror *m, int64_t lo, int64_t hi,
                                   uint32_t position)
{
    const bool may_be_hole = lo == hi && m->equals != NULL;
    if (!may_be_hole && hi < pd_min(m->var))
        lcg_because(l, lcg_literal_of(lcg_view_side(m->x), hi + 1 - lcg_offset(m->x)));
    else if (!may_be_hole && lo > pd_max(m->var))
        lcg_because(l, lcg_literal_of(lcg_view_side(m->x) ^ 1, lcg_offset(m->x) - lo + 1));
    else
        lcg_because_of_any_removal(l, m, lo, hi, position);
}

#endif
