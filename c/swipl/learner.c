/* A learner as Prolog holds it: see prolog/propdsl/diagnose/learner.pl. It needs no store. */
#include "learning/learner.h"

#include <stdlib.h>

#include "swipl/bridge.h"
#include "swipl/install.h"
#include "swipl/model.h"

typedef struct {
    lcg_solver *solver; /* NULL once it is freed */
    pd_model *model;
    bool has_solution; /* the last answer was LCG_SOLVED */
} learner;

static void free_solver(learner *l)
{
    lcg_destroy(l->solver);
    pd_model_release(l->model);
    *l = (learner){0};
}

static int release_learner(atom_t blob)
{
    learner *const l = PL_blob_data(blob, NULL, NULL);
    free_solver(l);
    free(l);
    return TRUE;
}

static PL_blob_t learner_blob = {.magic = PL_BLOB_MAGIC,
                                 .flags = PL_BLOB_NOCOPY,
                                 .name = "propdsl_learner",
                                 .release = release_learner};

static bool get_learner(term_t term, learner **l)
{
    void *data = NULL;
    PL_blob_t *type = NULL;
    const bool is_learner = PL_get_blob(term, &data, NULL, &type) && type == &learner_blob;
    *l = data;
    if (is_learner && (*l)->solver != NULL)
        return true;
    (void)!PL_type_error("propdsl_learner", term);
    return false;
}

static bool has_exception(void *host)
{
    (void)host;
    return PL_handle_signals() < 0;
}

/* new_learner(+Model, +ByteLimit, -Learner) */
static foreign_t new_learner(term_t model_term, term_t bytes, term_t blob)
{
    pd_model *model = NULL;
    lcg_settings settings = {.interrupted = has_exception};
    const term_t made = PL_new_term_ref();
    if (made == 0 || !pd_get_model(model_term, &model) ||
        !PL_get_size_ex(bytes, &settings.byte_limit))
        return FALSE;
    learner *const l = calloc(1, sizeof *l);
    if (l == NULL)
        return pd_memory_error();
    *l = (learner){.solver = lcg_create(model, NULL, &settings), .model = pd_model_hold(model)};
    PL_put_blob(made, l, sizeof *l, &learner_blob);
    return l->solver == NULL ? pd_memory_error() : PL_unify(blob, made);
}

/* free_learner(+Learner) */
static foreign_t free_learner(term_t blob)
{
    learner *l = NULL;
    if (!get_learner(blob, &l))
        return FALSE;
    free_solver(l);
    return TRUE;
}

static bool get_small(size_t argument, term_t term, term_t part, int64_t *value)
{
    return PL_get_arg(argument, term, part) && PL_get_int64(part, value) && pd_fits(*value);
}

/* within(Index, Lo, Hi) */
static bool get_assumption(term_t term, term_t part, const pd_model *model, pd_fact ends[2])
{
    int64_t index = 0, lo = 0, hi = 0;
    if (!get_small(1, term, part, &index) || (uint64_t)index >= model->var_count ||
        !get_small(2, term, part, &lo) || !get_small(3, term, part, &hi))
        return PL_domain_error("assumption", term);
    ends[0] = (pd_fact){(uint32_t)index, PD_AT_LEAST, lo};
    ends[1] = (pd_fact){(uint32_t)index, PD_AT_MOST, hi};
    return true;
}

static bool get_facts(term_t list, const pd_model *model, pd_fact *facts)
{
    const term_t rest = PL_copy_term_ref(list), refs = PL_new_term_refs(2);
    if (rest == 0 || refs == 0)
        return false;
    for (; PL_get_list(rest, refs, rest); facts += 2)
        if (!get_assumption(refs, refs + 1, model, facts))
            return false;
    return true;
}

static bool unify_core(const lcg_solver *solver, size_t count, term_t answer)
{
    const term_t core = PL_new_term_ref(), position = PL_new_term_ref();
    if (core == 0 || position == 0 || !PL_put_nil(core))
        return false;
    for (size_t i = count; i > 0; i--)
        if ((lcg_is_in_core(solver, 2 * i - 2) || lcg_is_in_core(solver, 2 * i - 1)) &&
            !(PL_put_uint64(position, i) && PL_cons_list(core, position, core)))
            return false;
    return PL_unify_term(answer, PL_FUNCTOR_CHARS, "refuted", 1, PL_TERM, core);
}

static bool unify_fault(lcg_fault fault, term_t answer)
{
    if (fault == LCG_OUT_OF_MEMORY)
        return pd_memory_error();
    return fault != LCG_INTERRUPTED &&
           PL_unify_atom_chars(answer, fault == LCG_UNSUITED ? "undecided" : "check_failed");
}

/* ask_learner(+Learner, +Assumptions, +Work, -Answer): Answer is `solved`, `relaxed` for a solution
 * of a part of the model, refuted(Positions) with those of the core from 1, or `undecided`. */
static foreign_t ask_learner(term_t blob, term_t assumptions, term_t work_term, term_t answer)
{
    learner *l = NULL;
    size_t count = 0;
    uint64_t work = 0;
    if (!get_learner(blob, &l) || !pd_get_length(assumptions, &count) ||
        !PL_get_uint64_ex(work_term, &work))
        return FALSE;
    pd_fact *const facts = calloc(2 * count + 1, sizeof *facts);
    if (facts == NULL)
        return pd_memory_error();
    const bool is_read = get_facts(assumptions, l->model, facts);
    const lcg_answer outcome = is_read ? lcg_solve(l->solver, facts, 2 * count, work) : LCG_FAULTED;
    free(facts);
    l->has_solution = outcome == LCG_SOLVED;

    switch (outcome) {
    case LCG_SOLVED:
        return PL_unify_atom_chars(answer, lcg_is_exact(l->solver) ? "solved" : "relaxed");
    case LCG_REFUTED:
        return unify_core(l->solver, count, answer);
    case LCG_UNDECIDED:
        return PL_unify_atom_chars(answer, "undecided");
    default:
        return is_read && unify_fault(lcg_fault_of(l->solver), answer);
    }
}

/* learner_values(+Learner, +Variables, -Values) fails unless the last answer was `solved`. */
static foreign_t learner_values(term_t blob, term_t variables, term_t values)
{
    learner *l = NULL;
    const term_t rest = PL_copy_term_ref(variables), tail = PL_copy_term_ref(values);
    const term_t item = PL_new_term_ref();
    if (item == 0 || !get_learner(blob, &l) || !l->has_solution || !lcg_is_exact(l->solver))
        return FALSE;
    for (pd_operand x; PL_get_list(rest, item, rest);) {
        if (!pd_get_operand(item, l->model, &x) || !PL_unify_list(tail, item, tail))
            return FALSE;
        const int64_t number = pd_operand_number(x);
        if (!PL_unify_int64(
                item, pd_operand_is_var(x) ? lcg_model_value(l->solver, (uint32_t)number) : number))
            return FALSE;
    }
    return PL_unify_nil(tail);
}

void pd_install_learner(void)
{
    pd_define("new_learner", 3, new_learner);
    pd_define("free_learner", 1, free_learner);
    pd_define("ask_learner", 4, ask_learner);
    pd_define("learner_values", 3, learner_values);
}
