/* Neighbourhoods of a solution: which variables to set free, and what to keep of the others. */
#ifndef PD_PORTFOLIO_NEIGHBOURHOODS_H
#define PD_PORTFOLIO_NEIGHBOURHOODS_H

#include "learning/solver.h"

/* How the variables are ranked. Those that come first are set free. */
typedef enum {
    PD_AT_RANDOM,
    PD_BY_PLACE,      /* near one or two places of the user's list */
    PD_BY_VALUE,      /* near one value: a window of time */
    PD_BY_CLASS,      /* all that have one of a few values: bins, machines, colours */
    PD_BY_CONSTRAINT, /* near one variable in the graph of constraints */
    PD_BY_COST,       /* the same, from a term of the objective that is not at its best */
    PD_BY_ROUTE,      /* near a few nodes along a circuit */
    PD_RANKINGS
} pd_ranking;

/* What the other variables keep. */
typedef enum {
    PD_KEEP_VALUES,
    PD_KEEP_ORDERS,    /* times may shift, while the tasks stay in their order */
    PD_KEEP_DEADLINES, /* times may only get earlier */
    PD_KEEP_EDGES,     /* a node keeps its two neighbours in a circuit, in either direction */
    PD_KEEPINGS
} pd_keeping;

typedef struct pd_neighbourhoods pd_neighbourhoods;

/* At level 0. It makes no variable. */
pd_neighbourhoods *pd_survey_neighbourhoods(lcg_solver *l);

bool pd_neighbourhood_applies(const pd_neighbourhoods *n, pd_ranking ranking, pd_keeping keeping);

/* From level 0, makes a level on which about this share of the variables is free, and propagates.
 * The solution satisfies all that it keeps. */
void pd_enter_neighbourhood(lcg_solver *l, pd_neighbourhoods *n, const int64_t *solution,
                            pd_ranking ranking, pd_keeping keeping, double share);

/* An open literal that the solution does not satisfy, about a free variable, if there is one. */
bool pd_find_departure(lcg_solver *l, const pd_neighbourhoods *n, const int64_t *solution,
                       lcg_literal *p);

#endif
