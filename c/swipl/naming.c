#include "swipl/naming.h"

#include <stdatomic.h>

#include "engine/reviser.h"

static functor_t named, variable_name;

/* Until a program first names a constraint, posting does not look for names. */
static atomic_bool names_are_expected;

static foreign_t expect_names(void)
{
    atomic_store_explicit(&names_are_expected, true, memory_order_relaxed);
    return TRUE;
}

term_t pd_given_names(term_t handle)
{
    if (!atomic_load_explicit(&names_are_expected, memory_order_relaxed))
        return 0;
    const term_t names = PL_new_term_ref();
    return names != 0 && pd_get_origin(handle, PD_NAMES_ARG, names) && PL_is_pair(names) ? names
                                                                                         : 0;
}

/* Puts in `note` what a goal is shown as, if that has this functor. */
static bool has_note(term_t goal, functor_t functor, term_t note)
{
    return PL_is_functor(goal, pd_name.shown) && PL_get_arg(1, goal, note) &&
           PL_is_functor(note, functor);
}

pd_status pd_give_names(term_t names, term_t *goal)
{
    const term_t wrapped = PL_new_term_ref();
    if (wrapped == 0)
        return PD_ERROR;
    if (has_note(*goal, named, wrapped) || has_note(*goal, variable_name, wrapped))
        return PD_OK;
    if (!PL_cons_functor(wrapped, named, names) ||
        !PL_cons_functor(wrapped, pd_name.shown, wrapped, *goal))
        return PD_ERROR;
    *goal = wrapped;
    return PD_OK;
}

static bool get_text(term_t atom, char **text)
{
    return PL_get_chars(atom, text, CVT_ATOM | CVT_EXCEPTION | REP_UTF8 | BUF_DISCARDABLE);
}

static pd_status name_variable(pd_store *s, pd_var *x, term_t note, term_t part)
{
    char *text = NULL;
    int64_t position = 0;
    if (!PL_get_arg(3, note, part) || !PL_get_int64_ex(part, &position) ||
        !PL_get_arg(2, note, part) || !get_text(part, &text))
        return PD_ERROR;
    return pd_name_variable(s, x, text, position);
}

static pd_status read_names(pd_store *s, term_t note, term_t part, const pd_naming **names)
{
    if (!PL_get_arg(1, note, note))
        return PD_ERROR;
    while (PL_get_list(note, part, note)) {
        char *text = NULL;
        PD_TRY(pd_status_of(get_text(part, &text)));
        PD_TRY(pd_add_name(s, names, text, 0));
    }
    return PD_OK;
}

static int64_t count_variables(const pd_reader *reader, size_t first)
{
    pd_bridge *const b = reader->call->bridge;
    const uint64_t visit = ++b->visit;
    int64_t count = 0;
    for (size_t i = first; i < reader->mentioned; i++) {
        pd_var_info *const info = &b->infos[b->mentioned[i]->id];
        count += info->visit != visit;
        info->visit = visit;
    }
    return count;
}

pd_status pd_describe_goal(const pd_reader *reader, term_t goal, size_t first_mentioned,
                           const pd_prop *older)
{
    pd_store *const s = reader->call->store;
    const term_t note = reader->argument, part = reader->element;
    if (has_note(goal, variable_name, note) && first_mentioned < reader->mentioned)
        return name_variable(s, reader->call->bridge->mentioned[first_mentioned], note, part);
    if (s->newest == older)
        return PD_OK;
    const pd_naming *names = NULL;
    if (has_note(goal, named, note))
        PD_TRY(read_names(s, note, part, &names));
    return pd_add_constraint(s, older, names, count_variables(reader, first_mentioned));
}

/* Like a constraint that joins a fused propagator, it lasts without a propagator of its own. */
static pd_status post_remembered(pd_store *s, const pd_arg *args)
{
    (void)args;
    s->fusions++;
    return PD_OK;
}

const pd_primitive pd_naming_primitives[] = {{"remembered", "x", post_remembered}, {0}};

void pd_install_naming(void)
{
    named = PL_new_functor(PL_new_atom("named"), 1);
    variable_name = PL_new_functor(PL_new_atom("variable_name"), 3);
    pd_define("expect_names", 0, expect_names);
}
