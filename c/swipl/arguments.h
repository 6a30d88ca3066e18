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

/* Needs a call that has begun a change. */
pd_status pd_start_reading(pd_reader *reader, pd_call *call);

/* Appends x to the variables that were read. */
pd_status pd_mention(pd_reader *reader, pd_var *x);

/* Reads `term`, which may be overwritten, by a letter of a signature. */
pd_status pd_read_argument(pd_reader *reader, char letter, term_t term, pd_arg *arg);

/* @error existence_error(primitive, Term) */
pd_status pd_read_primitive(pd_reader *reader, term_t term, const pd_primitive **primitive,
                            pd_arg args[PD_MAX_ARGS]);

#endif
