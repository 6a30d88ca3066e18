#include "search/tally.h"

#include "search/branching.h"

/* Where solutions are rare, so are free variables, and looking for them would only cost. */
enum {
    CHECKS_FOR_EACH_LEAF = 4,
    MOST_CHECKS = 64
};

static void release_tally(pd_store *s, void *tally)
{
    (void)s;
    mpz_clear(((pd_tally *)tally)->earlier);
}

pd_tally *pd_new_tally(pd_store *s)
{
    pd_tally *const tally = pd_alloc(s, 1, sizeof *tally);
    if (tally == NULL || pd_on_undo(s, release_tally, tally) != PD_OK)
        return NULL;
    mpz_init(tally->earlier);
    tally->weight = pd_small(1);
    tally->checks = MOST_CHECKS;
    return tally;
}

bool pd_factor_out(pd_store *s, pd_tally *tally, pd_var *x)
{
    if (tally->checks == 0)
        return false;
    if (pd_is_constrained(x)) {
        tally->checks--;
        return false;
    }
    PD_ASSIGN(s, tally->weight, pd_keep(s, pd_mul(s, tally->weight, pd_wide_size(s, x))));
    (void)pd_wide_fix(s, x, pd_wide_min(x));
    return true;
}

static void add(mpz_ptr total, pd_int count)
{
    pd_view view;
    mpz_add(total, total, pd_view_of(count, &view));
}

void pd_count_leaf(pd_tally *tally)
{
    if (tally->checks < MOST_CHECKS)
        tally->checks += CHECKS_FOR_EACH_LEAF;
    if (pd_is_small(tally->weight) && pd_fits(tally->recent + tally->weight.word))
        tally->recent += tally->weight.word;
    else
        add(tally->earlier, tally->weight);
}

mpz_ptr pd_total_of(pd_tally *tally)
{
    add(tally->earlier, pd_small(tally->recent));
    tally->recent = 0;
    return tally->earlier;
}
