/* Joining components of which some have a frontier (adoption.h).
 *
 * Search needs a whole component, and must see from one variable that it has it. So all variables
 * of a component that may have a frontier are flagged PD_FRONTIER or PD_PARTIAL. A constraint that
 * joins it to complete components flags those too if they are small, and else completes it. */
#ifndef PD_SWIPL_JOINING_H
#define PD_SWIPL_JOINING_H

#include "swipl/arguments.h"

/* New constraints connect the variables that the reader has mentioned. Their goals are awaited. */
pd_status pd_join_mentioned(const pd_reader *reader);

#endif
