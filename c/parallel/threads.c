#include "parallel/threads.h"

#include <signal.h>
#include <time.h>

enum {
    STACK_BYTES = 1 << 23, /* as a main thread has; some C libraries give others far less */
    SECOND = 1000000000,
    BRIEFLY = SECOND / 200
};

bool pd_start_thread(pthread_t *thread, void *(*run)(void *), void *argument)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
#ifndef _WIN32
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
#endif
    const bool is_started = pthread_create(thread, &attributes, run, argument) == 0;
#ifndef _WIN32
    pthread_sigmask(SIG_SETMASK, &before, NULL);
#endif
    pthread_attr_destroy(&attributes);
    return is_started;
}

void pd_wait_briefly(pthread_cond_t *condition, pthread_mutex_t *lock)
{
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += (deadline.tv_nsec + BRIEFLY) / SECOND;
    deadline.tv_nsec = (deadline.tv_nsec + BRIEFLY) % SECOND;
    pthread_cond_timedwait(condition, lock, &deadline);
}
