#include "swipl/model.h"

#include "swipl/bridge.h"
#include "swipl/registry.h"

static functor_t variable_functor, conditional_functor;

enum {
    ITEMS_BETWEEN_SIGNALS = 1 << 12
};

/* The term references are for the parts of a constraint, from the outermost to the innermost. */
typedef struct {
    pd_model *model;
    bool met_large_integer;
    term_t argument, element, range, number;
} writer;

static bool get_variable(term_t term, term_t spare, const pd_model *model, pd_operand *operand)
{
    int64_t index = 0;
    if (!PL_is_functor(term, variable_functor) || !PL_get_arg(1, term, spare) ||
        !PL_get_int64(spare, &index) || (uint64_t)index >= model->var_count)
        return PL_type_error("integer", term);
    *operand = pd_var_operand((uint32_t)index);
    return true;
}

static bool get_small_integer(writer *w, term_t term, int64_t *value)
{
    if (!PL_is_integer(term))
        return PL_type_error("integer", term);
    if (!PL_get_int64(term, value) || !pd_fits(*value)) {
        w->met_large_integer = true;
        *value = 0;
    }
    return true;
}

static bool get_operand(writer *w, term_t term, pd_operand *operand)
{
    int64_t value = 0;
    if (PL_is_compound(term))
        return get_variable(term, w->number, w->model, operand);
    const bool is_read = get_small_integer(w, term, &value);
    *operand = pd_constant_operand(value);
    return is_read;
}

bool pd_get_operand(term_t term, const pd_model *model, pd_operand *operand)
{
    writer w = {.model = (pd_model *)model, .number = PL_new_term_ref()};
    if (w.number == 0 || !get_operand(&w, term, operand))
        return false;
    PL_reset_term_refs(w.number);
    return !w.met_large_integer || PL_representation_error("small_integer");
}

static bool write_scalar(writer *w, char letter, term_t term)
{
    pd_operand operand = {0};
    if (!(pd_takes_operands(letter) ? get_operand(w, term, &operand)
                                    : get_small_integer(w, term, &operand.word)))
        return false;
    pd_model_add_word(w->model, operand.word);
    return true;
}

static bool write_bound(writer *w, term_t term)
{
    atom_t name = 0;
    if (!PL_get_atom(term, &name) || (name != pd_name.inf && name != pd_name.sup))
        return write_scalar(w, 'i', term);
    pd_model_add_word(w->model, name == pd_name.inf ? PD_INF.word : PD_SUP.word);
    return true;
}

/* Overwrites `ranges`. */
static bool write_set(writer *w, term_t ranges)
{
    while (PL_get_list(ranges, w->range, ranges)) {
        if (!PL_is_functor(w->range, pd_name.pair))
            return PL_type_error("pair", w->range);
        for (size_t end = 1; end <= 2; end++)
            if (!PL_get_arg(end, w->range, w->number) || !write_bound(w, w->number))
                return false;
    }
    return PL_get_nil_ex(ranges);
}

static bool write_element(writer *w, char letter)
{
    size_t range_count = 0;
    if (letter != 'S')
        return write_scalar(w, letter, w->element);
    if (!pd_get_length(w->element, &range_count))
        return false;
    pd_model_add_word(w->model, 2 * (int64_t)range_count);
    return write_set(w, w->element);
}

static bool write_argument(writer *w, char letter)
{
    pd_model_add_argument(w->model);
    if (letter == 's')
        return write_set(w, w->argument);
    if (letter == 'v' || letter == 'x' || letter == 'i')
        return write_scalar(w, letter, w->argument);
    while (PL_get_list(w->argument, w->element, w->argument))
        if (!write_element(w, letter))
            return false;
    return PL_get_nil_ex(w->argument);
}

static bool write_constraint(writer *w, term_t term)
{
    pd_operand condition = pd_constant_operand(1);
    if (PL_is_functor(term, conditional_functor) &&
        !(PL_get_arg(1, term, w->argument) && get_operand(w, w->argument, &condition) &&
          PL_get_arg(2, term, term)))
        return false;
    functor_t functor = 0;
    const pd_primitive *const primitive =
        PL_get_functor(term, &functor) ? pd_find_primitive(functor) : NULL;
    if (primitive == NULL)
        return PL_existence_error("primitive", term);
    pd_model_add_constraint(w->model, primitive, condition);
    for (size_t i = 0; primitive->signature[i] != '\0'; i++)
        if (!PL_get_arg(i + 1, term, w->argument) || !write_argument(w, primitive->signature[i]))
            return false;
    return true;
}

static bool write_domain(writer *w, term_t ranges)
{
    pd_model_add_var(w->model);
    return write_set(w, ranges);
}

static bool write_each(writer *w, term_t list, bool (*write_item)(writer *, term_t))
{
    const term_t rest = PL_copy_term_ref(list);
    const term_t item = PL_new_term_ref();
    if (rest == 0 || item == 0)
        return false;
    for (size_t count = 1; PL_get_list(rest, item, rest); count++) {
        w->met_large_integer = false;
        if (!write_item(w, item) || (count % ITEMS_BETWEEN_SIGNALS == 0 && PL_handle_signals() < 0))
            return false;
        if (w->met_large_integer)
            pd_model_relax_newest(w->model);
    }
    return PL_get_nil_ex(rest) && (!w->model->lacks_memory || PL_resource_error("memory"));
}

/* A blob's data is the address of its model. */
static pd_model **model_in(atom_t blob)
{
    return PL_blob_data(blob, NULL, NULL);
}

static int release_blob(atom_t blob)
{
    pd_model_release(*model_in(blob));
    return TRUE;
}

static PL_blob_t model_blob = {
    .magic = PL_BLOB_MAGIC, .name = "propdsl_model", .release = release_blob};

static pd_model **get_place(term_t term)
{
    void *data = NULL;
    PL_blob_t *type = NULL;
    if (PL_get_blob(term, &data, NULL, &type) && type == &model_blob && *(pd_model **)data != NULL)
        return data;
    (void)!PL_type_error("propdsl_model", term);
    return NULL;
}

bool pd_get_model(term_t term, pd_model **model)
{
    pd_model *const *const place = get_place(term);
    *model = place == NULL ? NULL : *place;
    return place != NULL;
}

/* write_model(+Domains, +Constraints, -Model) */
static foreign_t write_model(term_t domains, term_t constraints, term_t blob)
{
    const term_t refs = PL_new_term_refs(4);
    if (refs == 0)
        return FALSE;
    writer w = {pd_model_create(), false, refs, refs + 1, refs + 2, refs + 3};
    if (w.model == NULL)
        return PL_resource_error("memory");
    if (!write_each(&w, domains, write_domain) || !write_each(&w, constraints, write_constraint)) {
        pd_model_release(w.model);
        return FALSE;
    }
    return PL_unify_blob(blob, &w.model, sizeof(pd_model *), &model_blob);
}

/* free_model(+Model) spares the wait for the collection of atoms. */
static foreign_t free_model(term_t blob)
{
    pd_model **const place = get_place(blob);
    if (place == NULL)
        return FALSE;
    pd_model_release(*place);
    *place = NULL;
    return TRUE;
}

/* is_relaxation(+Model) */
static foreign_t is_relaxation(term_t blob)
{
    pd_model *model = NULL;
    return pd_get_model(blob, &model) && model->is_relaxation;
}

void pd_install_model(void)
{
    variable_functor = PL_new_functor(PL_new_atom("v"), 1);
    conditional_functor = PL_new_functor(PL_new_atom("if"), 2);
    pd_define("write_model", 3, write_model);
    pd_define("free_model", 1, free_model);
    pd_define("is_relaxation", 1, is_relaxation);
}
