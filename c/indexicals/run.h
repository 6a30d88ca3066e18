/* Running generated code: which lane it may take, and its local fixpoint. */
#ifndef PD_INDEXICALS_RUN_H
#define PD_INDEXICALS_RUN_H

#include "indexicals/numbers.h"

#include "indexicals/builder.h"

#include "indexicals/sets.h"

#include "indexicals/pointwise.h"

/* After so many rounds the solver gets its turn, to poll and to notice slow convergence. */
enum {
    IX_MOST_ROUNDS = 16
};

/* The narrowings since there were so many call for no further round. */
static inline void ix_settle(ix_frame *f, uint64_t narrowings)
{
    f->settled += ix_narrowings(f) - narrowings;
}

/* True the first time that it is asked about this post, and again after backtracking. */
static inline bool ix_is_new_post(ix_frame *f, int post)
{
    const ix_int posted = ix_recall(f, IX_POSTED), bit = INT64_C(1) << post;
    if ((posted & bit) == 0)
        ix_remember(f, IX_POSTED, posted | bit);
    return (posted & bit) == 0;
}

/* The largest magnitude and the greatest length among arguments. */
typedef struct {
    ix_int size, length;
} ix_extent;

static inline void ix_cover(ix_extent *extent, ix_int value)
{
    extent->size = ix_greater_word(extent->size, value < 0 ? -value : value);
}

/* Fills in the places from their lengths, and measures the constants of the frame. */
static inline ix_extent ix_arrange(const ix_frame *f, const char *types, ix_place *places)
{
    ix_extent extent = {1, 1};
    ix_int vars = 0, ints = 0, sets = 0;
    for (size_t k = 0; types[k] != '\0'; k++) {
        const int type = tolower(types[k]);
        ix_int *const used = type == 'v' ? &vars : type == 'i' ? &ints : &sets;
        places[k].start = *used;
        *used += places[k].length;
        extent.length = ix_greater_word(extent.length, places[k].length);
    }
    for (ix_int i = 1; i <= ints; i++)
        ix_cover(&extent, f->ints[i]);
    for (ix_int i = 1; i <= sets; i++)
        for (size_t r = 0; r < f->sets[i].count; r++) {
            const ix_int lo = ix_low(f->sets[i], r), hi = ix_high(f->sets[i], r);
            ix_cover(&extent, lo == IX_INF ? 0 : lo);
            ix_cover(&extent, hi == IX_SUP ? 0 : hi);
        }
    return extent;
}

static inline bool ix_is_small(ix_magnitude magnitude, ix_extent extent)
{
    double bound = magnitude.factor;
    for (int i = 0; i < magnitude.size_degree; i++)
        bound *= (double)extent.size;
    for (int i = 0; i < magnitude.length_degree; i++)
        bound *= (double)extent.length;
    return bound < (double)(INT64_C(1) << 61);
}

static inline bool ix_code_fits(const ix_code *code, ix_extent extent)
{
    return code->small != NULL && ix_is_small(code->magnitude, extent);
}

/* Whether the small lane is safe from now on. `truth` may be NULL. */
static inline bool ix_fits(const ix_frame *f, ix_extent constants, const ix_code *code,
                           const ix_code *truth)
{
    ix_extent extent = constants;
    for (ix_int i = 1; i <= f->var_count; i++) {
        ix_cover(&extent, ix_min(f->vars[i]));
        ix_cover(&extent, ix_max(f->vars[i]));
    }
    return ix_code_fits(code, extent) && (truth == NULL || ix_code_fits(truth, extent));
}

/* Repeats `round` until it prunes no more. An assignment is then decided by the checker, through
 * `truth`, or by one more round if that is NULL. */
static inline ix_status ix_run(ix_frame *f, ix_round round, ix_round truth)
{
    int rounds = 0;
    do {
        if (rounds++ == IX_MOST_ROUNDS)
            return IX_OK;
        f->settled = ix_narrowings(f);
        const ix_status status = round(f);
        if (status != IX_OK)
            return status;
    } while (f->settled != ix_narrowings(f));
    if (!ix_is_assignment(f))
        return IX_FIXPOINT;
    if (truth != NULL)
        return truth(f) == IX_ENTAILED ? IX_ENTAILED : IX_FAILED;
    IX_TRY(round(f));
    return IX_ENTAILED;
}

#endif
