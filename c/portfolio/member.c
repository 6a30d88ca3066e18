#include "portfolio/member.h"

#include "learning/clauses.h"
#include "learning/translation/translation.h"
#include "learning/variables.h"

enum {
    MOST_SHARED_GLUE = 4
};

static void start(lcg_solver *l, void *member)
{
    pd_learner_member *const m = member;
    m->common_count = lcg_var_count(l);
    m->guide = lcg_copy(l, l->phases.items, m->common_count, sizeof(int64_t));
    m->model_values = lcg_alloc(l, l->model->var_count, sizeof(int64_t));
    m->cost = INT64_MAX;
    if (m->base.board->clauses != NULL)
        LCG_RESERVE(l, m->arrived, PD_SHARED_CLAUSES);
}

void pd_work_with_learner(pd_learner_member *m, void (*task)(lcg_solver *l, void *argument),
                          void *argument)
{
    pd_board *const board = m->base.board;
    if (m->learner == NULL) {
        m->learner = lcg_create(board->model, board->goal, &m->base.settings);
        if (m->learner == NULL) {
            m->base.fault = LCG_OUT_OF_MEMORY;
            m->base.is_retired = true;
            return;
        }
        lcg_attempt(m->learner, start, m);
    }
    if (!lcg_attempt(m->learner, task, argument)) {
        m->base.fault = m->learner->fault;
        m->base.is_retired = true;
        if (m->learner->is_refuted)
            pd_post_bound(board, INT64_MAX);
    }
    m->base.statistics = m->learner->statistics;
}

void pd_release_learner(pd_member *m)
{
    pd_learner_member *const own = (pd_learner_member *)m;
    lcg_destroy(own->learner);
    own->learner = NULL;
}

static void guide_by_model_values(const pd_learner_member *m)
{
    const lcg_solver *const l = m->learner;
    for (uint32_t var = 0; var < l->model->var_count; var++)
        lcg_assign_var_in(l, m->guide, var, m->model_values[var]);
}

/* Nothing under the lock can abandon the task. */
bool pd_read_board(pd_learner_member *m, bool takes_clauses)
{
    pd_board *const board = m->base.board;
    pthread_mutex_lock(&board->lock);
    const bool is_new = board->solutions != m->solutions_seen;
    m->solutions_seen = board->solutions;
    m->cost = board->cost;
    m->bound = board->bound;
    if (is_new) {
        m->has_whole_guide = board->learner_count == m->common_count;
        if (m->has_whole_guide)
            memcpy(m->guide, board->learner_values, m->common_count * sizeof(int64_t));
        else
            memcpy(m->model_values, board->values, board->model->var_count * sizeof(int64_t));
    }
    if (board->clause_count - m->clauses_seen > PD_SHARED_CLAUSES)
        m->clauses_seen = board->clause_count - PD_SHARED_CLAUSES;
    m->arrived.count = 0;
    for (; takes_clauses && m->clauses_seen < board->clause_count; m->clauses_seen++) {
        const pd_shared_clause *const clause = &board->clauses[m->clauses_seen % PD_SHARED_CLAUSES];
        if (clause->author != m)
            m->arrived.items[m->arrived.count++] = *clause;
    }
    pthread_mutex_unlock(&board->lock);
    if (is_new && !m->has_whole_guide)
        guide_by_model_values(m);
    return is_new;
}

void pd_demand_better(pd_learner_member *m, bool takes_clauses)
{
    lcg_solver *const l = m->learner;
    const lcg_view cost = lcg_objective_of(l)->cost;
    const bool is_new = pd_read_board(m, takes_clauses);
    const lcg_literal within_bound = lcg_at_least(cost, pd_lesser64(m->bound, PD_LIMIT));
    if (!is_new && m->arrived.count == 0 && (lcg_is_given(l, within_bound) || !takes_clauses))
        return;
    lcg_return_to_root(l);
    lcg_require(l, within_bound);
    if (m->solutions_seen != 0)
        lcg_require(l, lcg_at_most(cost, m->cost - 1));
    LCG_EACH(clause, m->arrived)
        lcg_import_clause(l, clause->literals, clause->count);
}

static void share(void *member, const lcg_literal *literals, uint32_t count, uint32_t glue)
{
    const pd_learner_member *const m = member;
    pd_shared_clause clause = {.count = count, .author = m};
    if (count > PD_LONGEST_SHARED_CLAUSE || glue > MOST_SHARED_GLUE)
        return;
    for (uint32_t i = 0; i < count; i++) {
        if (lcg_side_of(literals[i]) / 2 >= m->common_count)
            return;
        clause.literals[i] = literals[i];
    }
    pd_post_clause(m->base.board, &clause);
}

lcg_run pd_sharing_run(pd_learner_member *m, pd_slice slice)
{
    return (lcg_run){
        .style = {.guide = m->guide, .guide_count = m->solutions_seen == 0 ? 0 : m->common_count},
        .conflicts = slice.conflicts,
        .ticks = slice.ticks,
        .share = m->base.board->clauses == NULL ? NULL : share,
        .context = m};
}

void pd_post_learner_solution(pd_learner_member *m)
{
    lcg_solver *const l = m->learner;
    for (uint32_t var = 0; var < l->model->var_count; var++)
        m->model_values[var] = lcg_model_value(l, var);
    l->statistics.ticks += l->model->var_count;
    m->base.solutions +=
        pd_post_solution(m->base.board, m->model_values, l->solution.items, m->common_count);
}

void pd_post_learner_bound(pd_learner_member *m)
{
    const int64_t bound = lcg_root_min(m->learner, lcg_objective_of(m->learner)->cost);
    if (bound > m->bound && pd_post_bound(m->base.board, bound) && m->cost != INT64_MAX)
        m->base.closed += (double)(bound - m->bound) / (double)(m->cost - m->bound);
}
