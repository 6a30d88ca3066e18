#include "swipl/assistant.h"

#include <pthread.h>
#include <stdlib.h>

#include "oracle/optimiser.h"
#include "oracle/oracle.h"
#include "parallel/leader.h"
#include "swipl/attribute.h"
#include "swipl/heap.h"
#include "swipl/model.h"

enum {
    NODES_BEFORE_FIRST_CHECKPOINT = 256
};

struct pd_assistant {
    pd_model *model; /* NULL once dismissed */
    pd_var_map map;
    pd_goal goal;
    pd_goal_phase phase;
    uint32_t *decisions;
    pd_hint *hints;

    pd_optimiser optimiser;
    pd_oracle *oracle;
    pd_leader *leader;
    bool is_leading;
    pd_assistant *next, **link; /* among those that have a leader */
};

/* So that halt/1 can stop the workers of searches that are still open. */
static pthread_mutex_t leaders_lock = PTHREAD_MUTEX_INITIALIZER;
static pd_assistant *leaders;

static void enlist(pd_assistant *a)
{
    pthread_mutex_lock(&leaders_lock);
    a->next = leaders;
    a->link = &leaders;
    if (leaders != NULL)
        leaders->link = &a->next;
    leaders = a;
    pthread_mutex_unlock(&leaders_lock);
}

static void delist(const pd_assistant *a)
{
    pthread_mutex_lock(&leaders_lock);
    *a->link = a->next;
    if (a->next != NULL)
        a->next->link = a->link;
    pthread_mutex_unlock(&leaders_lock);
}

static int stop_all_workers(int status, void *closure)
{
    (void)status;
    (void)closure;
    pthread_mutex_lock(&leaders_lock);
    for (const pd_assistant *a = leaders; a != NULL; a = a->next)
        pd_leader_stop(a->leader);
    pthread_mutex_unlock(&leaders_lock);
    return 0;
}

static void dismiss(pd_assistant *a)
{
    if (a->leader != NULL) {
        delist(a);
        pd_leader_destroy(a->leader);
    }
    if (a->optimiser.portfolio != NULL)
        pd_portfolio_destroy(a->optimiser.portfolio);
    pd_oracle_destroy(a->oracle);
    pd_free_var_map(&a->map);
    free(a->decisions);
    free(a->hints);
    pd_model_release(a->model);
    *a = (pd_assistant){0};
}

static int release_blob(atom_t blob)
{
    pd_assistant *const a = PL_blob_data(blob, NULL, NULL);
    dismiss(a);
    free(a);
    return TRUE;
}

static PL_blob_t assistant_blob = {.magic = PL_BLOB_MAGIC,
                                   .flags = PL_BLOB_NOCOPY,
                                   .name = "propdsl_assistant",
                                   .release = release_blob};

/* dismiss_assistant(+Assistant). Its search must not go on. */
static foreign_t dismiss_assistant(term_t blob)
{
    void *data = NULL;
    PL_blob_t *type = NULL;
    if (!PL_get_blob(blob, &data, NULL, &type) || type != &assistant_blob)
        return PL_type_error("propdsl_assistant", blob);
    dismiss(data);
    return TRUE;
}

/* Searching */

static bool wants_threads(const pd_search *search, const pd_assistance *assistance)
{
    return assistance->threads > 1 &&
           (search->objective != NULL || search->restarts.kind == PD_NO_RESTARTS);
}

/* Whether a variable is left open depends on what the propagators happen to know to be entailed. */
void pd_plan_assistance(const pd_store *s, pd_search *search, pd_assistance *assistance)
{
    const bool has_threads = wants_threads(search, assistance);
    if (search->phase_count != 1 || search->phases[0].skips_unconstrained ||
        (assistance->learning == PD_LEARN_NEVER && !has_threads))
        return;
    const bool runs_portfolio =
        has_threads && search->objective != NULL && assistance->learning != PD_LEARN_ALWAYS;
    assistance->share = pd_new_share(s, runs_portfolio ? PD_LEARN_EARLY : assistance->learning);
    search->keeps_refutations = search->objective == NULL;
    pd_stop_after(search, has_threads ? 0
                          : assistance->learning == PD_LEARN_ALWAYS
                              ? assistance->delay
                              : NODES_BEFORE_FIRST_CHECKPOINT);
}

static pd_status consult(pd_store *s, pd_search *search, pd_assistance *assistance)
{
    pd_assistant *const a = assistance->assistant;
    if (search->objective != NULL)
        return pd_consult_optimiser(s, &a->optimiser, search, &assistance->share,
                                    &assistance->offer);
    return pd_consult_oracle(s, a->oracle, search, &a->map, &(pd_route){0}, &assistance->share);
}

pd_status pd_assisted_next(pd_store *s, pd_search *search, pd_assistance *assistance,
                           pd_outcome *outcome)
{
    pd_assistant *const a = assistance->assistant;
    assistance->offer = NULL;
    if (a != NULL && a->is_leading) {
        PD_TRY(pd_leader_next(s, a->leader, search, outcome));
        if (*outcome != PD_CHECKPOINT)
            return PD_OK;
        a->is_leading = false;
    }
    for (;;) {
        PD_TRY(pd_search_next(s, search, outcome));
        if (*outcome != PD_CHECKPOINT)
            return PD_OK;
        const bool is_due = pd_update_share(&assistance->share, s, search);
        if (a == NULL && (is_due || wants_threads(search, assistance)))
            return PD_OK;
        if (is_due)
            PD_TRY(consult(s, search, assistance));
        if (assistance->share.learning != PD_LEARN_NEVER)
            pd_stop_after(search,
                          assistance->offer != NULL ? 0 : pd_nodes_until_due(&assistance->share));
        if (assistance->offer != NULL)
            return PD_OK;
    }
}

bool pd_assisted_is_over(const pd_search *search, const pd_assistance *assistance)
{
    return pd_search_is_over(search) &&
           (assistance->assistant == NULL || !assistance->assistant->is_leading);
}

static bool add_offered(const pd_call *call, const pd_assistance *assistance, const pd_var *x,
                        term_t list)
{
    const int64_t value = assistance->offer[pd_index_of(&assistance->assistant->map, x)];
    return pd_put_variable(call, x, call->cell) && PL_put_int64(call->cell + 1, value) &&
           PL_cons_functor_v(call->cell, pd_name.pair, call->cell) &&
           PL_cons_list(list, call->cell, list);
}

bool pd_put_offer(const pd_call *call, const pd_search *search, const pd_assistance *assistance,
                  term_t list)
{
    bool is_put = PL_put_nil(list) && add_offered(call, assistance, search->objective, list);
    for (size_t i = 0; is_put && i < search->phases[0].count; i++)
        is_put = add_offered(call, assistance, search->phases[0].vars[i], list);
    return is_put;
}

/* Engaging. Assistance only saves time, so a lack of memory for it is no error. */

static pd_status read_var_map(pd_call *call, term_t vars, term_t numbered, pd_assistant *a)
{
    const term_t variable = PL_new_term_refs(2), number = variable + 1;
    PD_TRY(pd_status_of(variable != 0));
    if (!pd_init_var_map(&a->map, call->store, a->model))
        return PD_FAILED;
    while (PL_get_list(vars, variable, vars) && PL_get_list(numbered, number, numbered)) {
        pd_operand operand;
        if (PL_is_integer(number))
            return PD_FAILED;
        PD_TRY(pd_status_of(pd_get_operand(number, a->model, &operand)));
        pd_var *const x = pd_find_attribute(call, variable, call->attribute)
                              ? pd_owned_var(call, call->attribute)
                              : NULL;
        if (x != NULL && a->map.vars[pd_operand_number(operand)] != NULL)
            return PD_FAILED;
        if (x != NULL)
            pd_map_var(&a->map, x, (uint32_t)pd_operand_number(operand));
    }
    return PD_OK;
}

static pd_status read_hints(term_t list, pd_assistant *a)
{
    const term_t pair = PL_new_term_refs(2), part = pair + 1;
    size_t length = 0;
    PD_TRY(pd_status_of(pair != 0 && pd_get_length(list, &length)));
    a->goal.hints = a->hints = calloc(length + 1, sizeof *a->hints);
    while (a->hints != NULL && PL_get_list(list, pair, list)) {
        pd_operand operand;
        int64_t value = 0;
        if (!PL_get_arg(2, pair, part) || !PL_get_int64(part, &value) ||
            !PL_get_arg(1, pair, part) || PL_is_integer(part))
            continue;
        PD_TRY(pd_status_of(pd_get_operand(part, a->model, &operand)));
        a->hints[a->goal.hint_count++] = (pd_hint){(uint32_t)pd_operand_number(operand), value};
    }
    return a->hints == NULL ? PD_FAILED : PD_OK;
}

/* The greatest magnitude in the domain, which is not small for one that was relaxed. */
static int64_t reach_of(const pd_model *model, uint32_t index)
{
    const pd_words domain = pd_model_domain(model, index);
    const int64_t below = -domain.words[0], above = domain.words[domain.count - 1];
    return below > above ? below : above;
}

/* `*reach` is the greatest among the variables. */
static pd_status write_goal(const pd_search *search, pd_sense sense, pd_assistant *a,
                            int64_t *reach)
{
    const pd_phase *const phase = &search->phases[0];
    a->decisions = calloc(phase->count + 1, sizeof *a->decisions);
    for (size_t i = 0; a->decisions != NULL && i < phase->count; i++) {
        a->decisions[i] = pd_index_of(&a->map, phase->vars[i]);
        if (a->decisions[i] == PD_NO_ID)
            return PD_FAILED;
        if (*reach < reach_of(a->model, a->decisions[i]))
            *reach = reach_of(a->model, a->decisions[i]);
    }
    a->phase = (pd_goal_phase){a->decisions, phase->count, phase->variable_choice,
                               phase->value_choice, phase->split};
    a->goal.decisions = a->decisions;
    a->goal.decision_count = phase->count;
    a->goal.phases = &a->phase;
    a->goal.phase_count = 1;
    a->goal.sense = sense;
    if (search->objective != NULL)
        a->goal.objective = pd_index_of(&a->map, search->objective);
    return a->decisions == NULL || a->goal.objective == PD_NO_ID ? PD_FAILED : PD_OK;
}

static pd_status start_optimiser(const pd_store *s, const pd_assistance *assistance,
                                 pd_assistant *a)
{
    const pd_portfolio_options options = {
        .strategy = assistance->learning == PD_LEARN_NEVER ? PD_DEPTH_FIRST : PD_ALL_STRATEGIES,
        .threads = assistance->threads,
        .settings = {
            .interrupted = s->interrupted, .host = s->host, .byte_limit = pd_heap_limit()}};
    a->optimiser.goal = &a->goal;
    if (pd_portfolio_takes(a->model))
        a->optimiser.portfolio = pd_portfolio_create(a->model, &a->goal, &options);
    return a->optimiser.portfolio == NULL ? PD_FAILED : PD_OK;
}

static void start_workers(const pd_search *search, const pd_assistance *assistance, pd_assistant *a)
{
    const pd_job job = {.model = a->model,
                        .goal = &a->goal,
                        .learning = assistance->share.learning,
                        .grain = assistance->grain,
                        .byte_limit = pd_heap_limit()};
    a->leader = pd_leader_create(search, &a->map, job, assistance->threads);
    a->is_leading = a->leader != NULL;
    if (a->is_leading)
        enlist(a);
}

static pd_status set_up(pd_call *call, term_t description, const pd_search *search,
                        pd_assistance *assistance, pd_assistant *a)
{
    const term_t model = PL_new_term_refs(4), vars = model + 1, numbered = model + 2,
                 hints = model + 3;
    pd_model *written = NULL;
    int64_t reach = 0;
    PD_TRY(pd_status_of(model != 0));
    for (size_t i = 0; i < 4; i++)
        PD_TRY(pd_status_of(PL_get_arg(i + 1, description, model + i)));
    PD_TRY(pd_status_of(pd_get_model(model, &written)));
    a->model = pd_model_hold(written);
    PD_TRY(read_var_map(call, vars, numbered, a));
    PD_TRY(read_hints(hints, a));
    PD_TRY(write_goal(search, assistance->sense, a, &reach));
    if (search->objective != NULL)
        return start_optimiser(call->store, assistance, a);
    if (reach <= LCG_LIMIT)
        a->oracle = pd_oracle_create(a->model, &a->goal, pd_heap_limit());
    if (a->oracle == NULL)
        assistance->share.learning = PD_LEARN_NEVER;
    if (wants_threads(search, assistance) && !a->model->is_relaxation && reach < PD_LIMIT)
        start_workers(search, assistance, a);
    return a->is_leading || assistance->share.learning != PD_LEARN_NEVER ? PD_OK : PD_FAILED;
}

pd_status pd_engage_assistant(pd_call *call, term_t description, pd_search *search,
                              pd_assistance *assistance, term_t blob)
{
    const term_t made = PL_new_term_ref();
    PD_TRY(pd_status_of(made != 0));
    pd_assistant *const a = calloc(1, sizeof *a);
    if (a == NULL)
        return PD_FAILED;
    PL_put_blob(made, a, sizeof *a, &assistant_blob);
    pd_status status = set_up(call, description, search, assistance, a);
    if (status == PD_OK)
        status = pd_status_of(PL_unify(blob, made));
    if (status != PD_OK) {
        dismiss(a);
        return status;
    }
    assistance->assistant = a;
    pd_stop_after(search, 0);
    return PD_OK;
}

void pd_install_assistant(void)
{
    PL_exit_hook(stop_all_workers, NULL);
    pd_define("dismiss_assistant", 1, dismiss_assistant);
}
