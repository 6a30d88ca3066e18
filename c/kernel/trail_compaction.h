/* Shortening the trail where the store will not go back to the marks in between. */
#ifndef PD_KERNEL_TRAIL_COMPACTION_H
#define PD_KERNEL_TRAIL_COMPACTION_H

#include "kernel/store.h"

/* Keeps, between `base` and the first of the `later` marks, only what going back to `base` needs:
 * the oldest entry for each place that is older than `base`. The later marks, which must be all
 * that are still to be used, are moved along. An undo hook from that stretch must not rely on words
 * having been restored in objects from that stretch. Uses scratch memory. */
pd_status pd_compact_trail(pd_store *s, const pd_mark *base, pd_mark *later, size_t later_count);

#endif
