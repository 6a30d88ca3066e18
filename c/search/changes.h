/* The variables that a search has changed, each once.
 *
 * Deep in the tree the trail holds each variable many times. The list is brought up to date from
 * the part of the trail that is new, so that showing a node does not cost the whole trail. */
#ifndef PD_SEARCH_CHANGES_H
#define PD_SEARCH_CHANGES_H

#include "kernel/variable.h"

typedef struct {
    pd_var *var;
    size_t place; /* of its first entry on the domain trail */
} pd_change;

typedef struct {
    pd_change *list; /* malloc'ed */
    size_t count, capacity;
    size_t scanned;       /* the trail below this place is accounted for */
    uint64_t first_stamp; /* of the search */
} pd_changes;

/* Call when the store goes back to `mark`. */
static inline void pd_rewind_changes(pd_changes *changes, const pd_mark *mark)
{
    if (changes->scanned > mark->domains)
        changes->scanned = mark->domains;
}

pd_status pd_update_changes(pd_store *s, pd_changes *changes);

#endif
