#include "oracle/share.h"

#include <math.h>

enum {
    NODES_BETWEEN_CHECKPOINTS = 64,
    WORK_FOR_A_MODEL = 1 << 16,
    WORK_FOR_EACH_CONSTRAINT = 1 << 8,
    SHORTEST_STRETCH = 1 << 20, /* without a solution, that counts; some milliseconds */
    YOUTH = 1 << 24,            /* some tenths of a second */
    OLD_AGE = 12,               /* youths */
    DECAY_OF_TRUST = 3,         /* trust falls eightfold while the learner doubles its work */
    MOST_STUCK = 64,            /* that are worth counting */
    FEWEST_CONFLICTS = 32
};

static const double first_ratio = 1.0 / 32, ratio_in_old_age = 1.0 / 8, greatest_ratio = 16;
static const double work_for_a_tick = 0.5;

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

void pd_carry_share_over(pd_share *share, const pd_route *prefix, uint32_t now)
{
    share->stuck_above = 0;
    for (size_t i = 0; i < prefix->count && share->stuck_above < MOST_STUCK; i++)
        share->stuck_above +=
            prefix->steps[i].kind != PD_REFUTATION && prefix->steps[i].birth < now / 2;
    share->solutions = share->first_node = 0;
}

static int count_stuck_choices(const pd_share *share, const pd_search *search)
{
    const uint64_t halfway = share->first_node + (search->nodes - share->first_node) / 2;
    size_t level = search->given_away;
    while (level < search->path.depth && level < search->given_away + MOST_STUCK &&
           search->path.choices[level].birth < halfway)
        level++;
    return share->stuck_above + (int)(level - search->given_away);
}

/* The learner's work for each unit of the search's. Each stuck choice about doubles the work that
 * the search has left, and so the share, as far as the search's age allows. */
static double ratio_of(const pd_share *share, const pd_search *search)
{
    if (share->learning == PD_LEARN_EARLY)
        return greatest_ratio;
    const double stretch = (double)(share->work - share->first_work);
    if (stretch < SHORTEST_STRETCH && share->trust == 1)
        return 0;
    const double age = stretch / YOUTH;
    const double need =
        ldexp(fmin(age / OLD_AGE, 1) * ratio_in_old_age, count_stuck_choices(share, search));
    return fmin(greatest_ratio, share->trust * fmax(first_ratio, fmin(need, age * age / 4)));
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
    share->ticks += ticks;
    const double fading = exp(-DECAY_OF_TRUST * (double)ticks / ((double)share->ticks + 1));
    share->trust = fmax(1, share->trust * fading);
}

void pd_reward(pd_share *share)
{
    share->trust = fmin(share->trust * 1.5, greatest_ratio / first_ratio);
}

uint64_t pd_nodes_until_due(const pd_share *share)
{
    return share->learning == PD_LEARN_ALWAYS || share->credit > 0 ? 1 : NODES_BETWEEN_CHECKPOINTS;
}
