/* The blocks that arenas and the trail grow by. */
#ifndef PD_KERNEL_BLOCK_H
#define PD_KERNEL_BLOCK_H

#include <stddef.h>

/* The size of a huge page. Where the system has those, it maps a block of this size with one page
 * fault in place of 512, and faults are much of the cost of building a large store. */
enum {
    PD_LARGE_BLOCK = 1 << 21
};

/* The size to grow by, for something that has `bytes` already. */
static inline size_t pd_next_block_size(size_t bytes, size_t first)
{
    return bytes < PD_LARGE_BLOCK / 4 ? bytes + first : PD_LARGE_BLOCK;
}

/* Uninitialised memory for free(), or NULL. */
void *pd_new_block(size_t bytes);

#endif
