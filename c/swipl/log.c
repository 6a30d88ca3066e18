#include "swipl/log.h"

static functor_t log_functor;

void pd_install_log(void)
{
    log_functor = PL_new_functor(PL_new_atom("log"), 1 + PD_LOG_CELLS);
}

bool pd_put_log(term_t log, size_t base, term_t cell)
{
    return PL_put_functor(log, log_functor) && PL_put_int64(cell, (int64_t)base) &&
           PL_unify_arg(1, log, cell);
}

bool pd_log_mark(pd_log *log, size_t mark, term_t cell)
{
    if (mark < log->base)
        return true;
    if (mark == log->base + PD_LOG_CELLS) {
        log->base = mark;
        if (!pd_put_log(log->cells, mark, cell) ||
            !pd_set_argument(PD_LOG_ARG, log->holder, log->cells, cell))
            return false;
    }
    _PL_get_arg(2 + mark - log->base, log->cells, cell);
    return PL_unify_atom(cell, pd_name.bound);
}
