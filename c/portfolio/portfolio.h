/* The portfolio: several ways of searching one model, which share the best solution and the best
 * bound. docs/learning.md explains it. */
#ifndef PD_PORTFOLIO_PORTFOLIO_H
#define PD_PORTFOLIO_PORTFOLIO_H

#include "learning/learner.h"
#include "portfolio/board.h"

typedef struct pd_portfolio pd_portfolio;

typedef enum {
    PD_ALL_STRATEGIES,
    PD_LEARNING,
    PD_DEPTH_FIRST,
    PD_NEIGHBOURHOODS,
    PD_CORES,
    PD_GIVEN_SEARCH /* follows the goal's phases, and learns where that pays */
} pd_strategy;

typedef struct {
    pd_strategy strategy;
    size_t threads; /* 0 or 1 for the caller's thread alone */
    lcg_settings settings;

    /* Unless `parts` is 0, this is one of so many portfolios that share the members among them, and
     * whose boards the caller keeps in step. Its crews all have threads of their own. */
    size_t part, parts;
} pd_portfolio_options;

typedef enum {
    PD_IMPROVED,  /* there is a first solution, or a better one */
    PD_FINISHED,  /* the best solution is optimal, or there is proved to be none */
    PD_SUSPENDED, /* the work was used up */
    PD_FAULTED    /* the portfolio may only be read and destroyed */
} pd_event;

typedef struct {
    const int64_t *solution; /* the best, by variable; NULL if there is none yet */
    int64_t bound;           /* no solution has a better objective */
    uint64_t work;
    lcg_statistics statistics;
    lcg_fault fault;
} pd_standing;

/* Whether a portfolio can take the model: it is no relaxation, and all bounds are within
 * LCG_LIMIT. */
bool pd_portfolio_takes(const pd_model *model);

/* NULL if there is no memory. The model and the goal must outlive the portfolio. */
pd_portfolio *pd_portfolio_create(const pd_model *model, const pd_goal *goal,
                                  const pd_portfolio_options *options);
void pd_portfolio_destroy(pd_portfolio *p);

/* Searches until the next event, for at most about `work` conflicts. */
pd_event pd_portfolio_run(pd_portfolio *p, uint64_t work);

/* Valid until the next run. */
const pd_standing *pd_portfolio_standing(const pd_portfolio *p);

pd_board *pd_portfolio_board(pd_portfolio *p);

/* As search/portfolio.pl calls the event, or its fault. */
const char *pd_event_name(pd_event event, lcg_fault fault);

#endif
