#include "tree.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

typedef struct {
    const pd_job *job;
    pd_worker *worker;
    mpz_t count;
    double time;
    size_t subproblems;
} survey;

/* A gift that is still to be measured. */
typedef struct gift {
    struct gift *next;
    pd_subproblem subproblem;
    piece *piece;
} gift;

void insist(bool condition, const char *complaint)
{
    if (!condition) {
        (void)fprintf(stderr, "bench_cluster: %s\n", complaint);
        exit(EXIT_FAILURE);
    }
}

static double cpu_time(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e6 * (double)now.tv_sec + 1e-3 * (double)now.tv_nsec;
}

static bool never(void *host)
{
    return host != NULL;
}

static bool run(const survey *s)
{
    bool is_done = false;
    insist(pd_worker_run(s->worker, NULL, &is_done) == PD_OK, "the worker has a fault");
    return is_done;
}

static void start(const survey *s, const pd_subproblem *subproblem)
{
    insist(pd_worker_start(s->worker, subproblem) == PD_OK, "the worker has a fault");
}

/* Gives the piece its children, and puts the gifts among them before `gifts`. */
static gift *split(const survey *s, piece *p, gift *gifts)
{
    pd_route frontier = {0};
    while (pd_worker_split(s->worker, false, 1, &frontier) == PD_OK &&
           pd_has_subproblem(&frontier)) {
        gift *const g = calloc(1, sizeof *g);
        insist(g != NULL && pd_take_subproblem(s->job, &frontier, &g->subproblem), "no memory");
        g->next = gifts;
        gifts = g;
        p->child_count++;
    }
    free(frontier.steps);
    p->children = calloc(++p->child_count, sizeof(piece));
    insist(p->children != NULL, "no memory");
    gift *g = gifts;
    for (size_t i = p->child_count - 1; i-- > 0; g = g->next) {
        g->piece = &p->children[i];
        g->piece->depth = g->subproblem.route.count;
    }
    return gifts;
}

static gift *measure(survey *s, const pd_subproblem *subproblem, piece *p, gift *gifts)
{
    double begun = cpu_time();
    start(s, subproblem);
    s->subproblems++;
    for (bool is_done = false; !is_done;) {
        is_done = run(s);
        p->time = cpu_time() - begun;
        if (is_done || p->time >= PD_LOOK_INTERVAL)
            s->time += p->time;
        if (!is_done && p->time >= PD_LOOK_INTERVAL) {
            gifts = split(s, p, gifts);
            p = &p->children[p->child_count - 1];
            begun = cpu_time();
        }
    }
    if (pd_worker_count(s->worker) != NULL)
        mpz_sub(s->count, s->count, pd_worker_count(s->worker));
    return gifts;
}

static void scale(piece *p, double factor)
{
    p->time *= factor;
    for (size_t i = 0; i < p->child_count; i++)
        scale(&p->children[i], factor);
}

/* The pieces take longer than the whole, since each gift follows its route first. */
tree measure_tree(const pd_job *job)
{
    const pd_subproblem whole = {.random = job->random};
    survey s = {.job = job, .worker = pd_worker_create(job, never, NULL)};
    tree t = {.time = -cpu_time()};
    insist(s.worker != NULL, "no memory");
    for (start(&s, &whole); !run(&s);)
        ;
    t.time += cpu_time();
    mpz_init(s.count);
    if (pd_worker_count(s.worker) != NULL)
        mpz_set(s.count, pd_worker_count(s.worker));
    for (gift *g = measure(&s, &whole, &t.root, NULL), *next = NULL; g != NULL; g = next) {
        next = measure(&s, &g->subproblem, g->piece, g->next);
        free(g->subproblem.route.steps);
        free(g);
    }
    insist(mpz_sgn(s.count) == 0, "the pieces have another count than the whole");
    t.setup = s.time > t.time ? (s.time - t.time) / (double)s.subproblems : 0;
    scale(&t.root, t.time / s.time);
    mpz_clear(s.count);
    pd_worker_destroy(s.worker);
    return t;
}
