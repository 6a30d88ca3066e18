/* tuples_in_iff(Tuple, Cells, B): B tells whether Tuple is one of the rows appended in Cells.
 * It keeps the rows that the domains allow, and compares their number with the number of all
 * combinations of values. Once B is 1 it becomes the plain table.
 * Domain consistent, unless B is in the tuple. Wakes on any change. Not idempotent. */
#include "kernel/primitive.h"
#include "propagators/globals/table.h"

typedef struct {
    pd_prop base;
    const pd_rows *relation;
    pd_var **tuple, *truth;
    uint32_t *places; /* the first of each variable */
    size_t place_count;
    size_t live; /* the rows before it fit the domains */
    uint32_t rows[];
} reified_table;

static bool fits(const reified_table *p, size_t row)
{
    for (size_t k = 0; k < p->place_count; k++)
        if (!pd_has(p->tuple[p->places[k]], pd_cell(p->relation, row, p->places[k])))
            return false;
    return true;
}

static void drop_lost_rows(pd_store *s, reified_table *p)
{
    size_t live = p->live;
    pd_spend(s, live);
    for (size_t k = live; k-- > 0;) {
        const uint32_t row = p->rows[k];
        if (!fits(p, row)) {
            p->rows[k] = p->rows[--live];
            p->rows[live] = row;
        }
    }
    if (live != p->live)
        PD_ASSIGN(s, p->live, live);
}

/* Removes each value of one place that is in a live row with all combinations of the others. */
static pd_status forbid(pd_store *s, const reified_table *p, size_t place, size_t combinations)
{
    const pd_column *const column = &p->relation->columns[place];
    uint32_t *const counts = pd_scratch_zeros(s, column->numbering.count, sizeof *counts);
    if (counts == NULL)
        return PD_ERROR;
    for (size_t k = 0; k < p->live; k++)
        if (++counts[column->cells[p->rows[k]]] == combinations)
            PD_TRY(pd_wide_remove(s, p->tuple[place], pd_cell(p->relation, p->rows[k], place)));
    return PD_OK;
}

static pd_status propagate(pd_store *s, pd_prop *prop)
{
    reified_table *const p = (reified_table *)prop;
    if (pd_min(p->truth) == 1) {
        PD_TRY(pd_post_table(s, p->relation, p->tuple, 1));
        return PD_ENTAILED;
    }
    drop_lost_rows(s, p);

    /* later[k] counts the combinations of the places from k on, as far as they can matter. */
    const size_t limit = p->live + 1;
    size_t *const sizes = pd_scratch(s, 2 * p->place_count + 1, sizeof *sizes);
    if (sizes == NULL)
        return PD_ERROR;
    size_t *const later = sizes + p->place_count;
    later[p->place_count] = 1;
    for (size_t k = p->place_count; k-- > 0;) {
        sizes[k] = pd_size_up_to(s, p->tuple[p->places[k]], limit);
        later[k] = pd_product_up_to(sizes[k], later[k + 1], limit);
    }
    if (p->live == 0 || p->live == later[0]) {
        PD_TRY(pd_fix(s, p->truth, p->live != 0));
        return PD_ENTAILED;
    }
    for (size_t k = 0, earlier = 1; pd_is_fixed(p->truth) && k < p->place_count; k++) {
        const size_t others = pd_product_up_to(earlier, later[k + 1], limit);
        if (others < limit)
            PD_TRY(forbid(s, p, p->places[k], others));
        earlier = pd_product_up_to(earlier, sizes[k], limit);
    }
    return PD_OK;
}

static const pd_prop_type type = {
    .name = "tuples_in_iff", .priority = PD_QUADRATIC, .propagate = propagate};

static pd_status post_tuples_in_iff(pd_store *s, const pd_arg *args)
{
    const size_t arity = args[0].count;
    pd_var *const truth = args[2].var;
    if (arity == 0 || args[1].count % arity != 0)
        return PD_FAILED;
    PD_TRY(pd_set_bounds(s, truth, 0, args[1].count != 0));
    if (args[1].count == 0)
        return PD_OK;
    const pd_rows *const relation = pd_new_rows(s, args[1].values, arity, args[1].count / arity);
    const uint32_t *const first_places = pd_first_places(s, args[0].vars, arity);
    if (relation == NULL || first_places == NULL)
        return PD_ERROR;
    reified_table *const p =
        PD_NEW_PROP(s, reified_table, &type, relation->rows * sizeof(uint32_t));
    if (p == NULL)
        return PD_ERROR;
    p->relation = relation;
    p->truth = truth;
    p->tuple = pd_keep_vars(s, args[0].vars, arity);
    p->places = pd_alloc(s, arity, sizeof *p->places);
    if (p->tuple == NULL || p->places == NULL)
        return PD_ERROR;
    for (uint32_t row = 0; row < relation->rows; row++)
        if (pd_row_suits(relation, row, first_places))
            p->rows[p->live++] = row;
    for (uint32_t place = 0; place < arity; place++) {
        if (first_places[place] == place) {
            p->places[p->place_count++] = place;
            pd_subscribe(s, &p->base, p->tuple[place], PD_ON_DOMAIN);
        }
    }
    pd_subscribe(s, &p->base, truth, PD_ON_FIX);
    return pd_post(s, &p->base);
}

const pd_primitive pd_reified_table_primitives[] = {{"tuples_in_iff", "VIv", post_tuples_in_iff},
                                                    {0}};
