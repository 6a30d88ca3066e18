#include "oracle/optimiser.h"

static bool is_good_enough(const pd_optimiser *optimiser, const pd_search *search, int64_t value)
{
    return optimiser->goal->sense == PD_MINIMIZE ? pd_le(pd_small(value), search->most)
                                                 : pd_le(search->least, pd_small(value));
}

/* Without the portfolio the search is only slower, so nothing but an interrupt is an error. */
static pd_status give_up(pd_store *s, pd_optimiser *optimiser, pd_share *share)
{
    const lcg_fault fault = pd_portfolio_standing(optimiser->portfolio)->fault;
    share->learning = PD_LEARN_NEVER;
    pd_portfolio_destroy(optimiser->portfolio);
    optimiser->portfolio = NULL;
    return fault == LCG_INTERRUPTED ? pd_raise(s, PD_INTERRUPTED) : PD_OK;
}

static pd_event run(pd_optimiser *optimiser, pd_share *share)
{
    const lcg_statistics before = pd_portfolio_standing(optimiser->portfolio)->statistics;
    const pd_event event = pd_portfolio_run(optimiser->portfolio, pd_conflicts_due(share, &before));
    pd_charge_ticks(share,
                    pd_portfolio_standing(optimiser->portfolio)->statistics.ticks - before.ticks);
    return event;
}

pd_status pd_consult_optimiser(pd_store *s, pd_optimiser *optimiser, pd_search *search,
                               pd_share *share, const int64_t **offer)
{
    *offer = NULL;
    const pd_event event = optimiser->is_finished ? PD_FINISHED : run(optimiser, share);
    if (event == PD_FAULTED)
        return give_up(s, optimiser, share);
    optimiser->is_finished = event == PD_FINISHED;
    const pd_standing *const standing = pd_portfolio_standing(optimiser->portfolio);
    if (standing->solution != NULL &&
        is_good_enough(optimiser, search, standing->solution[optimiser->goal->objective])) {
        *offer = standing->solution;
        pd_reward(share);
    } else if (optimiser->is_finished || (standing->solution != NULL &&
                                          !is_good_enough(optimiser, search, standing->bound))) {
        pd_abandon_level(search, 0);
    }
    if (optimiser->is_finished) /* so that the search ends right after the last offer */
        share->learning = PD_LEARN_ALWAYS;
    return PD_OK;
}
