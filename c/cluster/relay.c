#include "cluster/relay.h"

bool pd_has_news(const pd_relay *relay)
{
    pd_board *const board = relay->board;
    pthread_mutex_lock(&board->lock);
    const bool has_news = board->cost < relay->cost || board->bound > relay->bound;
    pthread_mutex_unlock(&board->lock);
    return has_news;
}

static void put_solution_under_lock(pd_relay *relay, pd_message *m)
{
    const pd_board *const board = relay->board;
    pd_put_word(m, board->cost < relay->cost);
    if (board->cost >= relay->cost)
        return;
    relay->cost = board->cost;
    pd_put_word(m, board->cost);
    pd_put_block(m, board->values, board->model->var_count * sizeof(int64_t));
    pd_put_block(m, board->learner_values, board->learner_count * sizeof(int64_t));
}

static void put_clauses_under_lock(pd_relay *relay, size_t room, pd_message *m)
{
    const pd_board *const board = relay->board;
    if (board->clause_count - relay->clauses_seen > PD_SHARED_CLAUSES)
        relay->clauses_seen = board->clause_count - PD_SHARED_CLAUSES;
    for (uint32_t length = 1; length <= PD_LONGEST_SHARED_CLAUSE; length++)
        for (uint64_t i = relay->clauses_seen; room != 0 && i < board->clause_count; i++) {
            const pd_shared_clause *const clause = &board->clauses[i % PD_SHARED_CLAUSES];
            if (clause->count == length && clause->author != relay) {
                pd_put_block(m, clause->literals, length * sizeof(lcg_literal));
                room--;
            }
        }
    relay->clauses_seen = board->clause_count;
    pd_put_block(m, NULL, 0);
}

void pd_put_news(pd_relay *relay, size_t most_clauses, pd_message *m)
{
    pd_board *const board = relay->board;
    pthread_mutex_lock(&board->lock);
    put_solution_under_lock(relay, m);
    relay->bound = board->bound;
    pd_put_word(m, board->bound);
    put_clauses_under_lock(relay, most_clauses, m);
    pthread_mutex_unlock(&board->lock);
}

static void take_solution(pd_relay *relay, pd_reading *r)
{
    size_t count = 0, learner_count = 0;
    relay->cost = pd_lesser64(relay->cost, pd_take_word(r));
    const int64_t *const values = pd_take_block(r, sizeof *values, &count);
    const int64_t *const learner_values = pd_take_block(r, sizeof *values, &learner_count);
    if (pd_expect(r, count == relay->board->model->var_count))
        pd_post_solution(relay->board, values, learner_values, (uint32_t)learner_count);
}

static bool take_clause(const pd_relay *relay, pd_reading *r)
{
    size_t count = 0;
    const lcg_literal *const literals = pd_take_block(r, sizeof *literals, &count);
    if (count == 0 || !pd_expect(r, count <= PD_LONGEST_SHARED_CLAUSE))
        return false;
    pd_shared_clause clause = {.count = (uint32_t)count, .author = relay};
    memcpy(clause.literals, literals, count * sizeof *literals);
    if (relay->board->clauses != NULL)
        pd_post_clause(relay->board, &clause);
    return true;
}

void pd_take_news(pd_relay *relay, pd_reading *r)
{
    if (pd_take_word(r) != 0)
        take_solution(relay, r);
    const int64_t bound = pd_take_word(r);
    if (r->is_damaged)
        return;
    relay->bound = pd_greater64(relay->bound, bound);
    pd_post_bound(relay->board, bound);
    while (take_clause(relay, r))
        ;
}
