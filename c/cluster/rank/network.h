/* The ranks of this run, and all that is asked of MPI. Only the main thread calls these.
 *
 * No function spins while it waits. A fault of MPI, or a lack of memory for a message, ends the
 * whole run, which the caller sees as a launcher that ends without an answer. */
#ifndef PD_CLUSTER_RANK_NETWORK_H
#define PD_CLUSTER_RANK_NETWORK_H

#include "cluster/message.h"

void pd_join_ranks(int *argc, char ***argv);
size_t pd_own_rank(void);
size_t pd_rank_count(void);

/* All ranks call these together. */

/* Gives each rank the message of rank 0. */
void pd_broadcast(pd_message *m);
int pd_greatest_of_all(int value);

/* Drops the messages that are still on their way. Rank 0 tells the others to come. */
void pd_leave_ranks(void);

/* From here on each rank acts alone. */

/* Whether the run is over: rank 0 has left, or the caller or the launcher has gone. */
bool pd_must_leave(void);

/* Returns at once, and takes over the words. Messages from one rank to another keep their order. */
void pd_send(size_t rank, pd_message m);

/* Whether that rank has yet to take a message from this one. */
bool pd_is_sending_to(size_t rank);

/* Replaces the message by one that has come, if there is one. */
bool pd_receive(size_t *rank, pd_message *m);

/* In microseconds, for a rank that waits for nothing urgent. */
enum {
    PD_CALM_NAP = 1000
};

/* Sleeps: longer each time, until a message is sent or received. */
void pd_nap(long longest);

uint64_t pd_microseconds(void);

_Noreturn void pd_abort_ranks(const char *cause);

static inline void pd_need_memory(bool has_memory)
{
    if (!has_memory)
        pd_abort_ranks("out of memory");
}

#endif
