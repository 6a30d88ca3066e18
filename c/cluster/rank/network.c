#include "cluster/rank/network.h"

#include <limits.h>
#include <mpi.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "cluster/counter.h"
#include "cluster/rank/caller.h"

enum {
    MILLION = 1000000,
    WATCH_INTERVAL = 2000, /* microseconds between two looks for the end */
    SECONDS_TO_LEAVE = 10
};

/* A message that its receiver has not yet taken. */
typedef struct letter {
    struct letter *next;
    size_t rank;
    int64_t *words;
    MPI_Request request;
} letter;

static int own_rank, rank_count;
static pid_t launcher;
static letter *letters;
static long nap = PD_SHORTEST_NAP;

/* A barrier that the others wait at from the start, and that rank 0 comes to when it leaves. */
static MPI_Comm ending;
static MPI_Request end = MPI_REQUEST_NULL;

void pd_join_ranks(int *argc, char ***argv)
{
    int support = 0;
    launcher = getppid();
    signal(SIGPIPE, SIG_IGN);
    MPI_Init_thread(argc, argv, MPI_THREAD_FUNNELED, &support);
    MPI_Comm_rank(MPI_COMM_WORLD, &own_rank);
    MPI_Comm_size(MPI_COMM_WORLD, &rank_count);
    if (support < MPI_THREAD_FUNNELED)
        pd_abort_ranks("this MPI allows no threads");
    MPI_Comm_dup(MPI_COMM_WORLD, &ending);
    if (own_rank != 0)
        MPI_Ibarrier(ending, &end);
}

size_t pd_own_rank(void)
{
    return (size_t)own_rank;
}

size_t pd_rank_count(void)
{
    return (size_t)rank_count;
}

void pd_abort_ranks(const char *cause)
{
    (void)fprintf(stderr, "propdsl-worker, rank %d: %s\n", own_rank, cause);
    MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
    _exit(EXIT_FAILURE);
}

uint64_t pd_microseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * MILLION + (uint64_t)now.tv_nsec / 1000;
}

void pd_nap(long longest)
{
    nanosleep(&(struct timespec){.tv_nsec = 1000 * nap}, NULL);
    nap = 2 * nap < longest ? 2 * nap : longest;
}

static bool is_complete(MPI_Request *request)
{
    int flag = 0;
    MPI_Test(request, &flag, MPI_STATUS_IGNORE);
    return flag != 0;
}

/* An orphan may wait for ranks that are gone, so it gives itself only a little more time. */
static bool is_orphan(void)
{
    static bool has_noticed;
    if (!has_noticed && getppid() != launcher) {
        has_noticed = true;
        alarm(SECONDS_TO_LEAVE);
    }
    return has_noticed;
}

static void await(MPI_Request *request)
{
    for (nap = PD_SHORTEST_NAP; !is_complete(request); pd_nap(PD_CALM_NAP))
        is_orphan();
}

static int length_of(size_t count)
{
    if (count > INT_MAX)
        pd_abort_ranks("a message is too long");
    return (int)count;
}

void pd_broadcast(pd_message *m)
{
    MPI_Request request = MPI_REQUEST_NULL;
    int length = length_of(m->count);
    MPI_Ibcast(&length, 1, MPI_INT, 0, MPI_COMM_WORLD, &request);
    await(&request);
    while (m->count < (size_t)length && !m->lacks_memory)
        pd_put_word(m, 0);
    pd_need_memory(!m->lacks_memory);
    MPI_Bcast(m->words, length, MPI_INT64_T, 0, MPI_COMM_WORLD); /* all have come by now */
}

int pd_greatest_of_all(int value)
{
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Iallreduce(MPI_IN_PLACE, &value, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD, &request);
    await(&request);
    return value;
}

static void drop_delivered_letters(void)
{
    for (letter **link = &letters; *link != NULL;) {
        letter *const l = *link;
        if (is_complete(&l->request)) {
            *link = l->next;
            free(l->words);
            free(l);
        } else {
            link = &l->next;
        }
    }
}

void pd_send(size_t rank, pd_message m)
{
    letter *const l = malloc(sizeof *l);
    pd_need_memory(l != NULL && !m.lacks_memory);
    *l = (letter){letters, rank, m.words, MPI_REQUEST_NULL};
    letters = l;
    MPI_Issend(m.words, length_of(m.count), MPI_INT64_T, (int)rank, 0, MPI_COMM_WORLD, &l->request);
    nap = PD_SHORTEST_NAP;
}

bool pd_is_sending_to(size_t rank)
{
    const letter *l = letters;
    while (l != NULL && l->rank != rank)
        l = l->next;
    return l != NULL;
}

/* A probe that finds nothing may fetch a message for the next one to find. */
static bool probe(MPI_Status *status)
{
    int has_come = 0;
    for (int i = 0; i < 2 && !has_come; i++)
        MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &has_come, status);
    return has_come != 0;
}

bool pd_receive(size_t *rank, pd_message *m)
{
    MPI_Status status;
    MPI_Request request = MPI_REQUEST_NULL;
    int length = 0;
    if (!probe(&status)) {
        drop_delivered_letters();
        return false;
    }
    MPI_Get_count(&status, MPI_INT64_T, &length);
    free(m->words);
    *m = (pd_message){malloc((size_t)length * sizeof(int64_t)), (size_t)length, (size_t)length,
                      false};
    pd_need_memory(m->words != NULL);
    MPI_Irecv(m->words, length, MPI_INT64_T, status.MPI_SOURCE, 0, MPI_COMM_WORLD, &request);
    await(&request);
    *rank = (size_t)status.MPI_SOURCE;
    return true;
}

bool pd_must_leave(void)
{
    static uint64_t next_look;
    static bool must_leave;
    if (!must_leave && pd_microseconds() >= next_look) {
        next_look = pd_microseconds() + WATCH_INTERVAL;
        must_leave = is_orphan() || (own_rank == 0 ? pd_caller_has_gone() : is_complete(&end));
    }
    return must_leave;
}

static void drop_arrivals(void)
{
    pd_message m = {0};
    for (size_t rank = 0; pd_receive(&rank, &m);)
        ;
    free(m.words);
    is_orphan();
    pd_nap(PD_CALM_NAP);
}

/* A rank comes to the last barrier once its own messages are taken, so after it none is left. */
void pd_leave_ranks(void)
{
    if (own_rank == 0)
        MPI_Ibarrier(ending, &end);
    while (letters != NULL || !is_complete(&end))
        drop_arrivals();
    MPI_Ibarrier(ending, &end);
    while (!is_complete(&end))
        drop_arrivals();
    MPI_Comm_free(&ending);
    MPI_Finalize();
}
