#include "oracle/share.h"

#include <math.h>

enum {
    NODES_BETWEEN_CHECKPOINTS = 64,
    WORK_FOR_A_MODEL = 1 << 16,
    WORK_FOR_EACH_CONSTRAINT = 1 << 8,
    SHORTEST_STRETCH = 1 << 20, /* without a solution, that counts; some milliseconds */
    YOUTH = 1 << 24,            /* some tenths of a second */
    STUCK_FOR_EQUAL_SHARES = 8,
    FEWEST_CONFLICTS = 32
};

static const double first_ratio = 1.0 / 32, ratio_in_old_age = 1.0 / 8, greatest_ratio = 16;
static const double work_for_a_tick = 0.25;

pd_share pd_new_share(const pd_store *s, pd_learning learning)
{
    return (pd_share){
        .learning = learning, .trust = 1, .work = pd_work(s), .first_work = pd_work(s)};
}

static double price_of_model(const pd_store *s)
{
    size_t size = s->var_count;
    for (const pd_prop *p = s->newest; p != NULL; p = p->older)
        size += p->type->multiplicity == NULL ? 1 : p->type->multiplicity(p, true);
    return WORK_FOR_A_MODEL + WORK_FOR_EACH_CONSTRAINT * (double)size;
}

/* The age of the prefix's choices is not known; half of them are taken to be stuck. */
void pd_carry_share_over(pd_share *share, const pd_route *prefix)
{
    int choices = 0;
    for (size_t i = 0; i < prefix->count; i++)
        choices += prefix->steps[i].kind != PD_REFUTATION;
    share->stuck_above = choices / 2;
    share->solutions = share->first_node = 0;
}

static int count_stuck_choices(const pd_share *share, const pd_search *search)
{
    const uint64_t halfway = share->first_node + (search->nodes - share->first_node) / 2;
    size_t level = search->given_away;
    while (level < search->path.depth && level < search->given_away + 64 &&
           search->path.choices[level].birth < halfway)
        level++;
    return share->stuck_above + (int)(level - search->given_away);
}

/* The learner's work for each unit of the search's. */
static double ratio_of(const pd_share *share, const pd_search *search)
{
    if (share->learning == PD_LEARN_EARLY)
        return greatest_ratio;
    const double stretch = (double)(share->work - share->first_work);
    if (stretch < SHORTEST_STRETCH && share->trust == 1)
        return 0;
    const double age = stretch / YOUTH;
    const double need = ldexp(1, count_stuck_choices(share, search) - STUCK_FOR_EQUAL_SHARES);
    const double least = fmin(ratio_in_old_age, first_ratio * fmax(1, age / 4));
    return fmin(greatest_ratio, share->trust * fmax(least, fmin(need, age * age / 4)));
}

bool pd_update_share(pd_share *share, const pd_store *s, const pd_search *search)
{
    if (share->learning == PD_LEARN_NEVER || share->learning == PD_LEARN_ALWAYS)
        return share->learning == PD_LEARN_ALWAYS;
    const uint64_t done = pd_work(s) - share->work;
    share->work += done;
    if (search->solutions != share->solutions && search->objective == NULL) {
        share->learning = PD_LEARN_IF_HARD;
        share->solutions = search->solutions;
        share->first_work = share->work;
        share->first_node = search->nodes;
        share->trust = fmax(1, share->trust / 2);
    }
    const double earned = (double)done * ratio_of(share, search);
    if (earned > 0 && !share->has_earned) {
        share->has_earned = true;
        share->credit -= price_of_model(s);
    }
    share->credit += earned;
    return share->credit > 0;
}

uint64_t pd_conflicts_due(const pd_share *share, const lcg_statistics *so_far)
{
    if (share->learning == PD_LEARN_ALWAYS)
        return UINT32_MAX;
    const double price =
        work_for_a_tick * ((double)so_far->ticks + 1e5) / ((double)so_far->conflicts + 1);
    return (uint64_t)fmax(FEWEST_CONFLICTS, share->credit / price);
}

void pd_charge_ticks(pd_share *share, uint64_t ticks)
{
    share->credit -= work_for_a_tick * (double)ticks;
}

void pd_reward(pd_share *share)
{
    share->trust = fmin(share->trust * 1.5, greatest_ratio / first_ratio);
}

uint64_t pd_nodes_until_due(const pd_share *share)
{
    return share->learning == PD_LEARN_ALWAYS || share->credit > 0 ? 1 : NODES_BETWEEN_CHECKPOINTS;
}
