/* What POSIX threads leave to their user. */
#ifndef PD_PARALLEL_THREADS_H
#define PD_PARALLEL_THREADS_H

#include <pthread.h>
#include <stdbool.h>

/* Starts a thread that takes no signal, since the host's handlers expect a thread of their own. */
bool pd_start_thread(pthread_t *thread, void *(*run)(void *), void *argument);

/* As pthread_cond_wait, for at most a few milliseconds. */
void pd_wait_briefly(pthread_cond_t *condition, pthread_mutex_t *lock);

#endif
