/* A portfolio as Prolog holds it: see prolog/propdsl/search/portfolio.pl. It needs no store. */
#include "portfolio/portfolio.h"

#include <stdlib.h>
#include <time.h>

#include "swipl/bridge.h"
#include "swipl/goal.h"
#include "swipl/install.h"
#include "swipl/model.h"

typedef struct {
    pd_portfolio *portfolio; /* NULL once it is freed */
    pd_model *model;
    pd_goal goal;
    pd_arena memory;
    double deadline;
    bool has_exception;
} holder;

static void empty(holder *h)
{
    pd_portfolio_destroy(h->portfolio);
    pd_model_release(h->model);
    pd_arena_destroy(&h->memory);
    *h = (holder){0};
}

static int release_blob(atom_t blob)
{
    holder *const h = PL_blob_data(blob, NULL, NULL);
    empty(h);
    free(h);
    return TRUE;
}

static PL_blob_t portfolio_blob = {.magic = PL_BLOB_MAGIC,
                                   .flags = PL_BLOB_NOCOPY,
                                   .name = "propdsl_portfolio",
                                   .release = release_blob};

/* NULL after an exception. */
static holder *get_holder(term_t term)
{
    void *data = NULL;
    PL_blob_t *type = NULL;
    if (PL_get_blob(term, &data, NULL, &type) && type == &portfolio_blob &&
        ((holder *)data)->portfolio != NULL)
        return data;
    (void)!PL_type_error("propdsl_portfolio", term);
    return NULL;
}

static bool is_interrupted(void *host)
{
    holder *const h = host;
    struct timespec now;
    h->has_exception = h->has_exception || PL_handle_signals() < 0;
    clock_gettime(CLOCK_REALTIME, &now);
    return h->has_exception || (double)now.tv_sec + (double)now.tv_nsec / 1e9 >= h->deadline;
}

/* settings(Strategy, Threads, Seed, Bytes, Deadline) */
static bool get_settings(term_t term, holder *h, pd_portfolio_options *options)
{
    const term_t part = PL_new_term_ref();
    *options = (pd_portfolio_options){.settings = {.interrupted = is_interrupted, .host = h}};
    return part != 0 && PL_get_arg(1, term, part) && pd_get_strategy(part, &options->strategy) &&
           PL_get_arg(2, term, part) && PL_get_size_ex(part, &options->threads) &&
           PL_get_arg(3, term, part) && PL_get_uint64_ex(part, &options->settings.seed) &&
           PL_get_arg(4, term, part) && PL_get_size_ex(part, &options->settings.byte_limit) &&
           PL_get_arg(5, term, part) && PL_get_float_ex(part, &h->deadline);
}

/* new_portfolio(+Model, +Goal, +Settings, -Portfolio) fails if no portfolio takes the model. */
static foreign_t new_portfolio(term_t model_term, term_t goal, term_t settings, term_t blob)
{
    pd_model *model = NULL;
    pd_portfolio_options options;
    const term_t made = PL_new_term_ref();
    if (made == 0 || !pd_get_model(model_term, &model) || !pd_portfolio_takes(model))
        return FALSE;
    holder *const h = calloc(1, sizeof *h);
    if (h == NULL)
        return PL_resource_error("memory");
    PL_put_blob(made, h, sizeof *h, &portfolio_blob);
    h->model = pd_model_hold(model);
    if (!get_settings(settings, h, &options) || !pd_get_goal(goal, model, &h->memory, &h->goal))
        return FALSE;
    h->portfolio = pd_portfolio_create(model, &h->goal, &options);
    return h->portfolio == NULL ? PL_resource_error("memory") : PL_unify(blob, made);
}

/* free_portfolio(+Portfolio) stops and joins its threads. */
static foreign_t free_portfolio(term_t blob)
{
    holder *const h = get_holder(blob);
    if (h != NULL)
        empty(h);
    return h != NULL;
}

/* run_portfolio(+Portfolio, +Work, -Event) */
static foreign_t run_portfolio(term_t blob, term_t work_term, term_t event_term)
{
    uint64_t work = 0;
    const holder *const h = get_holder(blob);
    if (h == NULL || !PL_get_uint64_ex(work_term, &work))
        return FALSE;
    const pd_event event = pd_portfolio_run(h->portfolio, work);
    return !h->has_exception &&
           PL_unify_atom_chars(event_term,
                               pd_event_name(event, pd_portfolio_standing(h->portfolio)->fault));
}

/* portfolio_values(+Portfolio, +Operands, -Values) fails if there is no solution yet. */
static foreign_t portfolio_values(term_t blob, term_t operands, term_t values)
{
    const holder *const h = get_holder(blob);
    const int64_t *const solution =
        h == NULL ? NULL : pd_portfolio_standing(h->portfolio)->solution;
    const term_t rest = PL_copy_term_ref(operands), tail = PL_copy_term_ref(values);
    const term_t item = PL_new_term_ref(), value = PL_new_term_ref();
    if (solution == NULL || value == 0)
        return FALSE;
    while (PL_get_list(rest, item, rest)) {
        pd_operand operand = {0};
        if (!PL_unify_list(tail, value, tail) ||
            !(PL_is_compound(item) ? pd_get_operand(item, h->model, &operand) &&
                                         PL_unify_int64(value, solution[pd_operand_number(operand)])
                                   : PL_unify(value, item)))
            return FALSE;
    }
    return PL_unify_nil(tail);
}

/* portfolio_standing(+Portfolio, -Bound, -Counts) */
static foreign_t portfolio_standing(term_t blob, term_t bound, term_t counts)
{
    const holder *const h = get_holder(blob);
    if (h == NULL)
        return FALSE;
    const pd_standing *const standing = pd_portfolio_standing(h->portfolio);
    const lcg_statistics *const s = &standing->statistics;
    return PL_unify_int64(bound, standing->bound) &&
           PL_unify_term(counts, PL_FUNCTOR_CHARS, "counts", 7, PL_INT64, (int64_t)standing->work,
                         PL_INT64, (int64_t)s->propagations, PL_INT64, (int64_t)s->decisions,
                         PL_INT64, (int64_t)s->conflicts, PL_INT64, (int64_t)s->restarts, PL_INT64,
                         (int64_t)s->peak_depth, PL_INT64, (int64_t)s->clauses);
}

void pd_install_portfolio(void)
{
    pd_define("new_portfolio", 4, new_portfolio);
    pd_define("free_portfolio", 1, free_portfolio);
    pd_define("run_portfolio", 3, run_portfolio);
    pd_define("portfolio_values", 3, portfolio_values);
    pd_define("portfolio_standing", 3, portfolio_standing);
}
