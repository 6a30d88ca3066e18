/* Threads that search one job together, and hand back its solutions in the order of the tree.
 *
 * The tree is kept as a list of *segments*, from left to right. A worker takes the leftmost one
 * that waits. It gives the last part of its own away when another worker is idle, and, if the order
 * matters, after each grain of work, so that all stay near the reader. No segment is started while
 * too many records are unread, unless the reader waits for it. */
#ifndef PD_PARALLEL_POOL_H
#define PD_PARALLEL_POOL_H

#include "parallel/worker.h"

typedef struct pd_pool pd_pool;

/* NULL if there is no memory, or no thread can be started. The job is copied. */
pd_pool *pd_pool_create(const pd_job *job, size_t threads);

/* Stops and joins the threads. Any thread may call it, and more than once. */
void pd_pool_stop(pd_pool *pool);
void pd_pool_destroy(pd_pool *pool);

typedef enum {
    PD_POOL_HAS_RECORDS,
    PD_POOL_IS_BUSY,  /* nothing has come for some milliseconds */
    PD_POOL_IS_DONE,  /* the whole tree is searched, and all records are read */
    PD_POOL_IS_BROKEN /* it was stopped, or a worker has had a fault */
} pd_pool_news;

/* Waits for the next records, which replace those in `records`. It adds to `statistics` what the
 * workers have done since the last call. Only one thread reads. */
pd_pool_news pd_pool_read(pd_pool *pool, pd_records *records, pd_statistics *statistics);

/* These are for a pool that is done, or broken. */
mpz_srcptr pd_pool_count(const pd_pool *pool);
pd_fault pd_pool_fault(const pd_pool *pool);

#endif
