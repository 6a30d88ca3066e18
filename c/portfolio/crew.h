/* A crew: the members that take turns on one thread. Each gets work in proportion to its weight,
 * which rises with what it has lately gained. Work is counted and not timed, so that one thread
 * repeats exactly. */
#ifndef PD_PORTFOLIO_CREW_H
#define PD_PORTFOLIO_CREW_H

#include "portfolio/member.h"
#include "portfolio/portfolio.h"

enum {
    PD_MOST_IN_CREW = 5
};

typedef struct {
    const pd_member_type *type;
    double weight;
    uint64_t
        delay; /* it starts after the crew has spent so many ticks, and twice what loading took */
} pd_role;

typedef struct {
    pd_role role;
    pd_member *member;
    double due;     /* the one whose turn is due first goes next */
    double success; /* a fading count of its gains */
} pd_seat;

typedef struct {
    pd_board *board;
    pd_seat seats[PD_MOST_IN_CREW];
    size_t count;
    const pd_seat *finder; /* of the crew's last solution */
    lcg_statistics statistics;
    uint64_t load_ticks;
    lcg_fault fault; /* that ended the crew's work */
} pd_crew;

/* Gives the crew the members that the strategy has for this one of so many threads. False if there
 * is no memory; either way it must be dismissed. */
bool pd_hire_crew(pd_crew *crew, pd_board *board, const pd_portfolio_options *options,
                  size_t thread);
void pd_dismiss_crew(pd_crew *crew);

/* Lets one member work a slice, of at most so many conflicts. False if none can work now. */
bool pd_work_slice(pd_crew *crew, uint64_t conflicts);

/* Adds `more`, less `counted`, to the total. */
void pd_add_statistics(lcg_statistics *total, const lcg_statistics *more,
                       const lcg_statistics *counted);

#endif
