/* Reading the arguments of a primitive. */
#ifndef PD_SWIPL_ARGUMENTS_H
#define PD_SWIPL_ARGUMENTS_H

#include "kernel/primitive.h"
#include "swipl/bridge.h"

/* The open variables that were read are appended to the bridge's `mentioned`. */
typedef struct {
    pd_call *call;
    size_t mentioned;
    term_t argument, element;
    bool met_auxiliary;
} pd_reader;

/* Needs a call that has begun a change. A call has one reader at a time. */
static inline void pd_start_reading(pd_reader *reader, pd_call *call)
{
    *reader = (pd_reader){.call = call, .argument = call->reading, .element = call->reading + 1};
}

/* Appends x to the variables that were read. */
pd_status pd_mention(pd_reader *reader, pd_var *x);

/* Reads `term`, which may be overwritten, by a letter of a signature. */
pd_status pd_read_argument(pd_reader *reader, char letter, term_t term, pd_arg *arg);

/* Reads each argument of `term`, which has as many as the signature has letters. */
pd_status pd_read_arguments(pd_reader *reader, const char *signature, term_t term,
                            pd_arg args[PD_MAX_ARGS]);

#endif
