/* How many of the store's marks Prolog has not backtracked over.
 *
 * The log is log(Base, Cell, ...), and each mark binds the next cell. Base counts the marks of the
 * full logs that this one has replaced, which the garbage collector frees unless a choice point
 * can bring them back. */
#ifndef PD_SWIPL_LOG_H
#define PD_SWIPL_LOG_H

#include "swipl/terms.h"

enum {
    PD_LOG_CELLS = 64
};

typedef struct {
    term_t holder; /* its argument PD_LOG_ARG is the log */
    term_t cells;
    size_t base;
} pd_log;

enum {
    PD_LOG_ARG = 2
};

void pd_install_log(void);

/* Here and below, `cell` is a term reference to work in, and false is an exception. */
bool pd_put_log(term_t log, size_t base, term_t cell);

/* Reads the log from its holder. */
static inline void pd_open_log(pd_log *log, term_t cell)
{
    int64_t base = 0;
    _PL_get_arg(PD_LOG_ARG, log->holder, log->cells);
    _PL_get_arg(1, log->cells, cell);
    log->base = PL_get_int64(cell, &base) ? (size_t)base : 0;
}

/* Whether the mark with this number, counted from 0, is logged. */
static inline bool pd_is_logged(const pd_log *log, size_t mark, term_t cell)
{
    if (mark - log->base >= PD_LOG_CELLS)
        return mark < log->base;
    _PL_get_arg(2 + mark - log->base, log->cells, cell);
    return !PL_is_variable(cell);
}

/* The number of logged marks among the first `count`. */
static inline size_t pd_count_logged(const pd_log *log, size_t count, term_t cell)
{
    if (count > log->base + PD_LOG_CELLS)
        count = log->base + PD_LOG_CELLS;
    while (count > 0 && !pd_is_logged(log, count - 1, cell))
        count--;
    return count;
}

/* All earlier marks are logged, and this one may be. */
bool pd_log_mark(pd_log *log, size_t mark, term_t cell);

#endif
