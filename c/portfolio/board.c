#include "portfolio/board.h"

#include <stdlib.h>

static int64_t least_cost(const pd_model *model, const pd_goal *goal)
{
    if (goal->sense == PD_SATISFY)
        return 0;
    const pd_words domain = pd_model_domain(model, goal->objective);
    return domain.count == 0
               ? 0
               : pd_cost_of(goal, domain.words[goal->sense == PD_MINIMIZE ? 0 : domain.count - 1]);
}

bool pd_board_init(pd_board *board, const pd_model *model, const pd_goal *goal, bool shares_clauses)
{
    *board = (pd_board){.lock = PTHREAD_MUTEX_INITIALIZER,
                        .changed = PTHREAD_COND_INITIALIZER,
                        .model = model,
                        .goal = goal,
                        .cost = INT64_MAX,
                        .bound = least_cost(model, goal),
                        .values = calloc((size_t)model->var_count + 1, sizeof(int64_t))};
    if (shares_clauses)
        board->clauses = malloc(PD_SHARED_CLAUSES * sizeof *board->clauses);
    return board->values != NULL && (board->clauses != NULL || !shares_clauses);
}

void pd_board_destroy(pd_board *board)
{
    pthread_mutex_destroy(&board->lock);
    pthread_cond_destroy(&board->changed);
    free(board->values);
    free(board->learner_values);
    free(board->clauses);
}

static void finish_if_proved(pd_board *board)
{
    if (board->bound < board->cost)
        return;
    board->bound = board->cost;
    atomic_store(&board->is_finished, true);
    pthread_cond_broadcast(&board->changed);
}

/* Without memory for them, the readers work them out again. */
static void keep_learner_values(pd_board *board, const int64_t *values, uint32_t count)
{
    if (count > board->learner_capacity) {
        free(board->learner_values);
        board->learner_values = malloc(count * sizeof *values);
        board->learner_capacity = board->learner_values == NULL ? 0 : count;
    }
    board->learner_count = count <= board->learner_capacity ? count : 0;
    if (board->learner_count != 0)
        memcpy(board->learner_values, values, count * sizeof *values);
}

bool pd_post_solution(pd_board *board, const int64_t *values, const int64_t *learner_values,
                      uint32_t learner_count)
{
    const pd_goal *const goal = board->goal;
    const int64_t cost = goal->sense == PD_SATISFY ? 0 : pd_cost_of(goal, values[goal->objective]);
    pthread_mutex_lock(&board->lock);
    const bool is_best = cost < board->cost;
    if (is_best) {
        board->solutions++;
        board->cost = cost;
        memcpy(board->values, values, board->model->var_count * sizeof *values);
        keep_learner_values(board, learner_values, learner_count);
        finish_if_proved(board);
        pthread_cond_broadcast(&board->changed);
    }
    pthread_mutex_unlock(&board->lock);
    return is_best;
}

bool pd_post_bound(pd_board *board, int64_t bound)
{
    pthread_mutex_lock(&board->lock);
    const bool is_news = bound > board->bound && board->bound < board->cost;
    if (is_news) {
        board->bound = bound;
        finish_if_proved(board);
    }
    pthread_mutex_unlock(&board->lock);
    return is_news;
}

void pd_post_clause(pd_board *board, const pd_shared_clause *clause)
{
    pthread_mutex_lock(&board->lock);
    board->clauses[board->clause_count++ % PD_SHARED_CLAUSES] = *clause;
    pthread_mutex_unlock(&board->lock);
}
