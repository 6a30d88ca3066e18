/* Dropping from the trail what no choice point can undo.
 *
 * C cannot see Prolog's choice points. So each time that the trail has grown, Prolog tells the
 * address of its newest one. If that is no higher than it was two such samples ago, the older of
 * the two stretches of marks has no choice point left in it, and its marks are merged into one.
 *
 * That is wrong in the rare case that a cut has made room for another choice point at the same
 * address. Backtracking to it then undoes too much. The store is not used until Prolog has
 * backtracked that far too, and a new one adopts the variables. A search cannot move to a new
 * store, so the marks up to the newest search are never merged. */
#ifndef PD_SWIPL_COMPACTION_H
#define PD_SWIPL_COMPACTION_H

#include "swipl/marks.h"

enum {
    PD_SAMPLE_INTERVAL = 1 << 12 /* entries of the trail */
};

typedef struct {
    size_t marks;
    uint64_t choice; /* 0 if it is not known */
} pd_choice_sample;

/* All zeros to start with. */
typedef struct {
    pd_choice_sample older, newer;
    size_t search_marks;   /* at least the number of marks that the newest search runs within */
    size_t sampled_length; /* of the trail */
    size_t merged_length;  /* of what is left of the stretch that the next merge would extend */
} pd_compaction;

static inline bool pd_compaction_is_due(const pd_compaction *c, const pd_store *s)
{
    return s->engine == NULL &&
           pd_trail_length(s) > c->sampled_length + PD_SAMPLE_INTERVAL + c->merged_length / 2;
}

/* Call after undoing marks. */
static inline void pd_note_undoing(pd_compaction *c, const pd_store *s, const pd_marks *marks)
{
    if (c->search_marks > marks->count)
        c->search_marks = marks->count;
    if (c->newer.marks > marks->count)
        *c = (pd_compaction){.search_marks = c->search_marks, .sampled_length = pd_trail_length(s)};
}

#endif
