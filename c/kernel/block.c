#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier): for madvise
#include "kernel/block.h"

#include <stdbool.h>
#include <stdlib.h>
#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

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
#ifdef MADV_HUGEPAGE
    if (bytes == PD_LARGE_BLOCK) {
        void *const block = aligned_alloc(PD_LARGE_BLOCK, PD_LARGE_BLOCK);
        if (block != NULL)
            (void)madvise(block, PD_LARGE_BLOCK, MADV_HUGEPAGE);
        return block;
    }
#endif
    return malloc(bytes);
}
