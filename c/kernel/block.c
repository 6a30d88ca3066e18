#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier): for madvise
#include "kernel/block.h"

#include <stdbool.h>
#include <stdlib.h>
#include <sys/mman.h>

enum {
    HEADROOM = 1 << 25
};

/* The host may abort if its own allocations fail, so a store must run out first. */
static bool has_headroom(void)
{
    void *volatile const probe = malloc(HEADROOM);
    const bool is_there = probe != NULL;
    free(probe);
    return is_there;
}

void *pd_new_block(size_t bytes)
{
    if (bytes >= PD_LARGE_BLOCK && !has_headroom())
        return NULL;
    if (bytes != PD_LARGE_BLOCK)
        return malloc(bytes);
    void *const block = aligned_alloc(PD_LARGE_BLOCK, PD_LARGE_BLOCK);
#ifdef MADV_HUGEPAGE
    if (block != NULL)
        (void)madvise(block, PD_LARGE_BLOCK, MADV_HUGEPAGE);
#endif
    return block;
}
