/* What ranks decide, apart from MPI: the relay between boards, and the dealer. */
#include "check.h"
#include "cluster/dealer.h"
#include "cluster/relay.h"

/* Two boards for minimising one variable in 0..99. */
static struct {
    pd_model *model;
    pd_board boards[2];
    pd_relay relays[2];
} pair;

static void link_boards(void)
{
    static const pd_goal goal = {.sense = PD_MINIMIZE};
    pair.model = pd_model_create();
    pd_model_add_var(pair.model);
    pd_model_add_word(pair.model, 0);
    pd_model_add_word(pair.model, 99);
    for (size_t i = 0; i < 2; i++) {
        pd_board_init(&pair.boards[i], pair.model, &goal, true);
        pair.relays[i] = pd_new_relay(&pair.boards[i]);
    }
}

static void unlink_boards(void)
{
    pd_board_destroy(&pair.boards[0]);
    pd_board_destroy(&pair.boards[1]);
    pd_model_release(pair.model);
}

static bool pass_news(size_t from, size_t most_clauses)
{
    pd_message m = {0};
    pd_put_news(&pair.relays[from], most_clauses, &m);
    pd_reading r = pd_reading_of(&m);
    pd_take_news(&pair.relays[1 - from], &r);
    const bool is_read = !r.is_damaged && r.next == r.end;
    free(m.words);
    return is_read;
}

static void a_bound_from_one_rank_proves_the_solution_of_another(void)
{
    link_boards();
    pd_post_solution(&pair.boards[0], &(int64_t){40}, (int64_t[]){0, 40}, 2);
    pd_post_bound(&pair.boards[1], 40);
    CHECK(pd_has_news(&pair.relays[0]) && pass_news(0, 0) && !pd_has_news(&pair.relays[0]));
    CHECK(pair.boards[1].is_finished && !pair.boards[0].is_finished);
    CHECK(pair.boards[1].learner_count == 2 && pair.boards[1].learner_values[1] == 40);
    CHECK(pass_news(1, 0) && pair.boards[0].is_finished);
    unlink_boards();
}

static void the_end_of_a_search_comes_with_its_solution(void)
{
    link_boards();
    pd_post_solution(&pair.boards[0], &(int64_t){70}, NULL, 0);
    pd_post_solution(&pair.boards[1], &(int64_t){30}, NULL, 0);
    pd_post_bound(&pair.boards[1], INT64_MAX);
    CHECK(pass_news(0, 0) && pass_news(1, 0) && pair.boards[0].is_finished);
    CHECK_EQUAL(pair.boards[0].values[0], 30);
    CHECK_EQUAL(pair.boards[0].bound, 30);
    unlink_boards();
}

static void the_shortest_clauses_travel_and_never_come_back(void)
{
    link_boards();
    for (uint32_t length = PD_LONGEST_SHARED_CLAUSE; length > 0; length--)
        pd_post_clause(&pair.boards[0], &(pd_shared_clause){{{length}}, length, NULL});
    CHECK(pass_news(0, 3) && pass_news(1, 3) && pass_news(0, 3));
    CHECK_EQUAL(pair.boards[0].clause_count, PD_LONGEST_SHARED_CLAUSE);
    CHECK_EQUAL(pair.boards[1].clause_count, 3);
    for (size_t i = 0; i < 3; i++)
        CHECK_EQUAL(pair.boards[1].clauses[i].literals[0].word, i + 1);
    unlink_boards();
}

enum {
    MOST_WORKERS = 40,
    STEPS = 3000
};

static int64_t *new_subproblem(int64_t steps)
{
    int64_t *const subproblem = malloc(sizeof *subproblem);
    *subproblem = steps;
    return subproblem;
}

/* A subproblem is a number of steps. Workers move in a random order, and answer late. */
static void the_dealer_ends_just_when_all_is_searched(void)
{
    for (long round = check_rounds(100); round > 0; round--) {
        const int64_t workers = check_between(1, MOST_WORKERS);
        int64_t left[MOST_WORKERS] = {0}, done = 0, deals = 0;
        bool is_asked[MOST_WORKERS] = {false};
        pd_dealer *const d = pd_dealer_create((size_t)workers, new_subproblem(STEPS));
        while (!pd_is_dealt_out(d)) {
            for (pd_order order; pd_next_order(d, &order); free(order.subproblem)) {
                CHECK((left[order.worker] == 0) == (order.subproblem != NULL));
                is_asked[order.worker] = order.subproblem == NULL;
                if (order.subproblem != NULL) {
                    left[order.worker] = *(int64_t *)order.subproblem;
                    deals++;
                }
            }
            const size_t w = (size_t)check_between(0, workers - 1);
            if (is_asked[w] && left[w] > 1 && check_between(0, 1) == 0) {
                const int64_t given = check_between(1, left[w] - 1);
                left[w] -= given;
                is_asked[w] = false;
                pd_note_gift(d, w, (pd_parcel){new_subproblem(given), (size_t)(STEPS / given)});
            } else if (left[w] != 0) {
                done++;
                if (--left[w] == 0)
                    pd_note_done(d, w);
            }
        }
        CHECK_EQUAL(done, STEPS);
        CHECK(deals >= workers);
        pd_dealer_destroy(d, free);
    }
}

static void the_dealer_asks_the_worker_nearest_to_the_root(void)
{
    pd_order first, second, order;
    pd_dealer *const d = pd_dealer_create(4, &first);
    CHECK(pd_next_order(d, &first) && pd_next_order(d, &order) && !pd_next_order(d, &order));
    pd_note_gift(d, first.worker, (pd_parcel){&second, 1});
    CHECK(pd_next_order(d, &second) && pd_next_order(d, &order) && pd_next_order(d, &order));
    pd_note_gift(d, first.worker, (pd_parcel){&order, 7});
    pd_note_gift(d, second.worker, (pd_parcel){&order, 2});
    CHECK(pd_next_order(d, &order) && pd_next_order(d, &order));
    pd_note_done(d, order.worker);
    CHECK(pd_next_order(d, &order) && order.subproblem == NULL);
    CHECK_EQUAL(order.worker, second.worker);
    pd_dealer_destroy(d, NULL);
}

int main(void)
{
    RUN(a_bound_from_one_rank_proves_the_solution_of_another);
    RUN(the_end_of_a_search_comes_with_its_solution);
    RUN(the_shortest_clauses_travel_and_never_come_back);
    RUN(the_dealer_ends_just_when_all_is_searched);
    RUN(the_dealer_asks_the_worker_nearest_to_the_root);
    return check_summary();
}
