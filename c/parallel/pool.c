#include "parallel/pool.h"

#include <pthread.h>
#include <stdlib.h>

#include "parallel/threads.h"

enum {
    BATCH_WORDS = 1 << 13,    /* a worker hands over its records once it has so many */
    SEGMENT_WORDS = 1 << 17,  /* a segment is split once it has written so many */
    UNREAD_WORDS = 1 << 18,   /* for each thread */
    HANDOVERS_IN_A_GRAIN = 4, /* at least, if there are records */
    THEFTS_IN_A_GRAIN = 32    /* at most */
};

typedef struct batch {
    struct batch *next;
    pd_records records;
} batch;

typedef enum {
    WAITING,
    RUNNING,
    FINISHED
} segment_state;

typedef struct segment {
    struct segment *next;
    segment_state state;
    pd_route frontier; /* while it waits; empty for the whole tree */
    batch *first, *last;
    size_t unread; /* words */
} segment;

struct pd_pool {
    pd_job job;
    atomic_bool is_stopped;
    _Atomic uint32_t splits;
    atomic_size_t idle;    /* workers that have found nothing to take */
    atomic_size_t waiting; /* segments; both change under the lock */

    pthread_mutex_t joining;
    pthread_t *threads;
    size_t thread_count;

    pthread_mutex_t lock; /* for all that follows */
    pthread_cond_t for_workers, for_room, for_reader;
    segment *head;
    size_t unread, most_unread;
    pd_fault fault;
    pd_statistics statistics;
    mpz_t count;
};

/* One thread, and what it is searching. */
typedef struct {
    pd_pool *pool;
    pd_worker *worker;
    segment *segment;
    pd_subproblem subproblem;
    pd_records records;
    uint64_t last_handover, last_split, last_theft; /* in work */
    size_t words_since_split;
    bool has_handed_over;
} member;

static bool is_stopped(void *pool)
{
    return atomic_load_explicit(&((pd_pool *)pool)->is_stopped, memory_order_relaxed);
}

static void free_segment(segment *s)
{
    for (batch *b = s->first, *next = NULL; b != NULL; b = next) {
        next = b->next;
        free(b->records.words);
        free(b);
    }
    free(s->frontier.steps);
    free(s);
}

static void stop_under_lock(pd_pool *pool, pd_fault fault)
{
    if (!atomic_exchange(&pool->is_stopped, true))
        pool->fault = fault;
    pthread_cond_broadcast(&pool->for_workers);
    pthread_cond_broadcast(&pool->for_room);
    pthread_cond_signal(&pool->for_reader);
}

/* The link to the leftmost segment that may be started, or NULL. Drops those that are used up. */
static segment **find_waiting_under_lock(pd_pool *pool)
{
    for (segment **link = &pool->head; *link != NULL;) {
        segment *const s = *link;
        if (s->state == WAITING)
            return s == pool->head || pool->unread < pool->most_unread ? link : NULL;
        if (s->state == FINISHED && s->first == NULL) {
            *link = s->next;
            free_segment(s);
        } else {
            link = &s->next;
        }
    }
    return NULL;
}

/* A frontier that has more subproblems goes on waiting, just after the one that is taken. */
static bool start_under_lock(member *m, segment **link)
{
    pd_pool *const pool = m->pool;
    segment *const s = *link;
    m->subproblem.random = pool->job.random;
    m->subproblem.route.count = 0;
    m->subproblem.now = pool->splits;
    if (pd_has_subproblem(&s->frontier) &&
        !pd_take_subproblem(&pool->job, &s->frontier, &m->subproblem))
        return false;
    m->segment = pd_has_subproblem(&s->frontier) ? calloc(1, sizeof *s) : s;
    if (m->segment == NULL)
        return false;
    if (m->segment == s) {
        pool->waiting--;
    } else {
        m->segment->next = s;
        *link = m->segment;
    }
    m->segment->state = RUNNING;
    if (pool->waiting != 0)
        pthread_cond_signal(&pool->for_workers);
    return true;
}

/* False once there is nothing more to do. */
static bool take_segment(member *m)
{
    pd_pool *const pool = m->pool;
    pthread_mutex_lock(&pool->lock);
    if (m->segment != NULL) {
        m->segment->state = FINISHED;
        m->segment = NULL;
    }
    while (!is_stopped(pool) && m->segment == NULL) {
        segment **const link = find_waiting_under_lock(pool);
        if (pool->head == NULL || pool->head->first != NULL)
            pthread_cond_signal(&pool->for_reader);
        if (link == NULL) {
            pool->idle++;
            pthread_cond_wait(&pool->for_workers, &pool->lock);
            pool->idle--;
        } else if (!start_under_lock(m, link)) {
            stop_under_lock(pool, PD_OUT_OF_MEMORY);
        }
    }
    pthread_mutex_unlock(&pool->lock);
    return m->segment != NULL;
}

static void append_under_lock(pd_pool *pool, segment *s, batch *b)
{
    *(s->first == NULL ? &s->first : &s->last->next) = b;
    s->last = b;
    s->unread += b->records.count;
    pool->unread += b->records.count;
    if (s == pool->head)
        pthread_cond_signal(&pool->for_reader);
}

/* Waits while the segment has too much that is unread. False if there is no memory. */
static bool hand_over(member *m, bool is_done)
{
    pd_pool *const pool = m->pool;
    batch *const b = m->records.count == 0 ? NULL : malloc(sizeof *b);
    if (b == NULL && m->records.count != 0)
        return false;
    m->last_handover = pd_worker_work(m->worker);
    pthread_mutex_lock(&pool->lock);
    pd_worker_report(m->worker, &pool->statistics);
    if (is_done && pd_worker_count(m->worker) != NULL)
        mpz_add(pool->count, pool->count, pd_worker_count(m->worker));
    if (b != NULL) {
        *b = (batch){.records = m->records};
        append_under_lock(pool, m->segment, b);
        m->words_since_split += m->records.count;
        m->records = (pd_records){0};
        m->has_handed_over = true;
    }
    while (!is_done && m->segment->unread > 2 * (size_t)SEGMENT_WORDS && !is_stopped(pool))
        pthread_cond_wait(&pool->for_room, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
    return true;
}

typedef enum {
    SECOND_HALF,
    OLDEST_CHOICE,
    ALL_OLD_CHOICES
} gift;

static bool give_away(member *m, gift part)
{
    pd_pool *const pool = m->pool;
    segment *const s = calloc(1, sizeof *s);
    if (s == NULL)
        return false;
    const pd_status status =
        part == SECOND_HALF
            ? pd_worker_halve(m->worker, &m->subproblem, &s->frontier)
            : pd_worker_split(m->worker, part == ALL_OLD_CHOICES, ++pool->splits, &s->frontier);
    const bool is_split = status == PD_OK;
    if (!is_split || !pd_has_subproblem(&s->frontier)) {
        free_segment(s);
        return is_split;
    }
    pthread_mutex_lock(&pool->lock);
    s->next = m->segment->next;
    m->segment->next = s;
    pool->waiting++;
    pthread_cond_signal(&pool->for_workers);
    pthread_mutex_unlock(&pool->lock);
    return true;
}

static bool split_if_due(member *m)
{
    pd_pool *const pool = m->pool;
    const uint64_t work = pd_worker_work(m->worker);
    if (pool->job.yield != PD_YIELD_COUNT &&
        (work - m->last_split >= pool->job.grain || m->words_since_split >= SEGMENT_WORDS)) {
        m->last_split = m->last_theft = work;
        m->words_since_split = 0;
        return give_away(m, ALL_OLD_CHOICES);
    }
    if (pool->idle == 0 || pool->waiting != 0 ||
        work - m->last_theft < pool->job.grain / THEFTS_IN_A_GRAIN)
        return true;
    m->last_theft = work;
    return give_away(m, OLDEST_CHOICE);
}

static bool search_segment(member *m)
{
    const uint64_t interval = m->pool->job.grain / HANDOVERS_IN_A_GRAIN;
    if (pd_worker_start(m->worker, &m->subproblem) != PD_OK)
        return false;
    if (m->pool->waiting == 0 && !give_away(m, SECOND_HALF))
        return false;
    m->last_split = m->last_theft = pd_worker_work(m->worker);
    m->words_since_split = 0;
    for (bool is_done = false; !is_done;) {
        if (is_stopped(m->pool) || pd_worker_run(m->worker, &m->records, &is_done) != PD_OK)
            return false;
        const bool is_due = is_done || m->records.count >= (m->has_handed_over ? BATCH_WORDS : 1) ||
                            pd_worker_work(m->worker) - m->last_handover >= interval;
        if ((is_due && !hand_over(m, is_done)) || (!is_done && !split_if_due(m)))
            return false;
    }
    return true;
}

static void *work(void *argument)
{
    pd_pool *const pool = argument;
    member m = {.pool = pool, .worker = pd_worker_create(&pool->job, is_stopped, pool)};
    bool is_sound = m.worker != NULL;
    while (is_sound && take_segment(&m))
        is_sound = search_segment(&m);
    if (!is_sound) {
        const pd_fault fault = m.worker == NULL ? PD_NO_FAULT : pd_worker_fault(m.worker);
        pthread_mutex_lock(&pool->lock);
        stop_under_lock(pool, fault == PD_NO_FAULT ? PD_OUT_OF_MEMORY : fault);
        pthread_mutex_unlock(&pool->lock);
    }
    if (m.worker != NULL)
        pd_worker_destroy(m.worker);
    free(m.subproblem.route.steps);
    free(m.records.words);
    return NULL;
}

pd_pool *pd_pool_create(const pd_job *job, size_t threads)
{
    pd_pool *const pool = calloc(1, sizeof *pool);
    if (pool == NULL)
        return NULL;
    pool->job = *job;
    pool->head = calloc(1, sizeof(segment));
    pool->waiting = 1;
    pool->most_unread = threads * UNREAD_WORDS;
    pool->threads = calloc(threads, sizeof(pthread_t));
    mpz_init(pool->count);
    pthread_mutex_init(&pool->joining, NULL);
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->for_workers, NULL);
    pthread_cond_init(&pool->for_room, NULL);
    pthread_cond_init(&pool->for_reader, NULL);
    const bool has_memory = pool->head != NULL && pool->threads != NULL;
    while (has_memory && pool->thread_count < threads &&
           pd_start_thread(&pool->threads[pool->thread_count], work, pool))
        pool->thread_count++;
    if (pool->thread_count != 0)
        return pool;
    pd_pool_destroy(pool);
    return NULL;
}

void pd_pool_stop(pd_pool *pool)
{
    pthread_mutex_lock(&pool->joining);
    pthread_mutex_lock(&pool->lock);
    stop_under_lock(pool, PD_INTERRUPTED);
    pthread_mutex_unlock(&pool->lock);
    while (pool->thread_count > 0)
        pthread_join(pool->threads[--pool->thread_count], NULL);
    pthread_mutex_unlock(&pool->joining);
}

void pd_pool_destroy(pd_pool *pool)
{
    pd_pool_stop(pool);
    for (segment *s = pool->head, *next = NULL; s != NULL; s = next) {
        next = s->next;
        free_segment(s);
    }
    pthread_cond_destroy(&pool->for_reader);
    pthread_cond_destroy(&pool->for_room);
    pthread_cond_destroy(&pool->for_workers);
    pthread_mutex_destroy(&pool->lock);
    pthread_mutex_destroy(&pool->joining);
    mpz_clear(pool->count);
    free(pool->threads);
    free(pool);
}

static void take_batch_under_lock(pd_pool *pool, pd_records *records)
{
    segment *const s = pool->head;
    batch *const b = s->first;
    if (s->unread > 2 * (size_t)SEGMENT_WORDS)
        pthread_cond_broadcast(&pool->for_room);
    s->first = b->next;
    s->unread -= b->records.count;
    pool->unread -= b->records.count;
    free(records->words);
    *records = b->records;
    free(b);
}

static pd_pool_news news_under_lock(pd_pool *pool)
{
    if (is_stopped(pool))
        return PD_POOL_IS_BROKEN;
    if (find_waiting_under_lock(pool) != NULL)
        pthread_cond_signal(&pool->for_workers);
    if (pool->head == NULL)
        return PD_POOL_IS_DONE;
    return pool->head->first != NULL ? PD_POOL_HAS_RECORDS : PD_POOL_IS_BUSY;
}

pd_pool_news pd_pool_read(pd_pool *pool, pd_records *records, pd_statistics *statistics)
{
    pthread_mutex_lock(&pool->lock);
    pd_pool_news news = news_under_lock(pool);
    if (news == PD_POOL_IS_BUSY) {
        pd_wait_briefly(&pool->for_reader, &pool->lock);
        news = news_under_lock(pool);
    }
    if (news == PD_POOL_HAS_RECORDS)
        take_batch_under_lock(pool, records);
    pd_move_statistics(&pool->statistics, statistics);
    pthread_mutex_unlock(&pool->lock);
    return news;
}

mpz_srcptr pd_pool_count(const pd_pool *pool)
{
    return pool->count;
}

pd_fault pd_pool_fault(const pd_pool *pool)
{
    return pool->fault;
}
