/* A stack of the store's marks, one for each foreign call that changed it. A call mostly changes
 * little, so all but the newest are kept as small differences from the next. */
#ifndef PD_SWIPL_MARKS_H
#define PD_SWIPL_MARKS_H

#include "kernel/store.h"

/* All zeros is an empty stack. Its owner frees `units`. */
typedef struct {
    pd_mark newest;
    size_t count;
    uint32_t *units;
    size_t length, capacity;
} pd_marks;

/* Takes a mark. On PD_ERROR the store is spoiled. */
pd_status pd_push_mark(pd_store *s, pd_marks *marks);

/* Goes back to the oldest of the marks beyond the first `count`, and drops them. If that mark was
 * merged into an older one it goes back to that, and fewer marks are left. */
void pd_undo_marks(pd_store *s, pd_marks *marks, size_t count);

/* Merges the marks after number `first` and before number `end`, counted from 0, into the first,
 * and shortens the trail. `length` gets the number of entries left between the two. */
pd_status pd_merge_marks(pd_store *s, pd_marks *marks, size_t first, size_t end, size_t *length);

#endif
