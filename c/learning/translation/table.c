/* Tables as clauses, on which unit propagation is domain consistent.
 *
 * Each row of a table has a literal that implies its cells, and each value needs one of its rows.
 * If a column has no value twice, its equalities serve as those literals. A table of two columns
 * needs none: each value needs one of its partners. */
#include "learning/translation/translator.h"

enum {
    MOST_CELLS = 4000000, /* of one constraint; more are hosted */
    MOST_TABULATED = 20000
};

/* A value, and a literal that supports it. */
typedef lcg_value_literal support;

typedef LCG_ARRAY(support) supports;

static void sort_supports(lcg_solver *l, supports *list)
{
    uint32_t i = 1;
    while (i < list->count && list->items[i - 1].value <= list->items[i].value)
        i++;
    if (i < list->count)
        LCG_SORT(*list, lcg_compare_value_literals);
    lcg_spend(l, 8 * (size_t)list->count);
}

/* Removes the values that the sorted list lacks. */
static void keep_values(lcg_solver *l, lcg_view x, const supports *list)
{
    if (list->count == 0)
        lcg_abandon(l, LCG_NO_FAULT);
    lcg_confine(l, x, list->items[0].value, list->items[list->count - 1].value);
    for (uint32_t i = 1; i < list->count; i++)
        lcg_remove_range(l, x, list->items[i - 1].value + 1, list->items[i].value - 1);
}

/* Each value of x needs one of its supports. If they are `exclusive`, each implies its value, and
 * the only support of a value can be its literal. */
static void require_support(lcg_solver *l, lcg_view x, supports *list, bool exclusive)
{
    lcg_literals clause = {0};
    sort_supports(l, list);
    keep_values(l, x, list);
    for (uint32_t first = 0, end = 0; first < list->count; first = end) {
        const int64_t value = list->items[first].value;
        clause.count = 0;
        for (; end < list->count && list->items[end].value == value; end++)
            LCG_PUSH(l, clause, list->items[end].literal);
        if (exclusive && clause.count == 1) {
            lcg_define_equals(l, x, value, clause.items[0]);
            continue;
        }
        const lcg_literal equal = lcg_equals(l, x, value);
        for (uint32_t i = 0; exclusive && i < clause.count; i++)
            lcg_add_implication(l, clause.items[i], equal);
        LCG_PUSH(l, clause, lcg_not(equal));
        lcg_add_clause(l, clause.items, clause.count);
    }
    LCG_FREE(l, clause);
}

typedef struct {
    const lcg_view *tuple;
    uint32_t arity;
    LCG_ARRAY(const int64_t *) rows; /* those that the domains allow */
    lcg_literals literals;           /* by row */
    supports column;
} table;

static void read_column(lcg_solver *l, table *t, uint32_t column)
{
    t->column.count = 0;
    for (uint32_t row = 0; row < t->rows.count; row++)
        LCG_PUSH(l, t->column,
                 (support){t->rows.items[row][column],
                           row < t->literals.count ? t->literals.items[row] : LCG_TRUE});
}

/* Removes the values without a row. Gives a column that has no value twice, or else the arity. */
static uint32_t prune_columns(lcg_solver *l, table *t)
{
    for (uint32_t column = 0; column < t->arity; column++) {
        read_column(l, t, column);
        sort_supports(l, &t->column);
        keep_values(l, t->tuple[column], &t->column);
        uint32_t i = 1;
        while (i < t->column.count && t->column.items[i - 1].value != t->column.items[i].value)
            i++;
        if (i >= t->column.count)
            return column;
    }
    return t->arity;
}

static void take_literals_of(lcg_solver *l, table *t, uint32_t column)
{
    t->literals.count = 0;
    lcg_encode(l, t->tuple[column]);
    LCG_EACH(row, t->rows)
        LCG_PUSH(l, t->literals, lcg_equals(l, t->tuple[column], (*row)[column]));
}

static void support_column(lcg_solver *l, table *t, uint32_t column, bool exclusive)
{
    read_column(l, t, column);
    require_support(l, t->tuple[column], &t->column, exclusive);
}

void lcg_add_table(lcg_solver *l, const lcg_view *tuple, uint32_t arity, const int64_t *cells,
                   uint32_t rows)
{
    table t = {.tuple = tuple, .arity = arity};
    for (uint32_t row = 0; row < rows; row++) {
        const int64_t *const own = cells + (size_t)row * arity;
        uint32_t column = 0;
        while (column < arity && lcg_allows(l, tuple[column], own[column]))
            column++;
        if (column == arity)
            LCG_PUSH(l, t.rows, own);
        lcg_spend(l, arity);
    }
    const uint32_t key = prune_columns(l, &t);
    if (key == arity && arity == 2) {
        for (uint32_t column = 0; column < 2; column++) {
            take_literals_of(l, &t, 1 - column);
            support_column(l, &t, column, false);
        }
    } else if (arity > 1) {
        if (key < arity)
            take_literals_of(l, &t, key);
        while (t.literals.count < t.rows.count)
            LCG_PUSH(l, t.literals, lcg_new_boolean(l));
        for (uint32_t column = 0; column < arity; column++)
            if (column != key)
                support_column(l, &t, column, key < arity);
        for (uint32_t row = 0; key == arity && row < t.rows.count; row++)
            for (uint32_t column = 0; column < arity; column++)
                lcg_add_implication(l, t.literals.items[row],
                                    lcg_equals(l, tuple[column], t.rows.items[row][column]));
    }
    LCG_FREE(l, t.rows);
    LCG_FREE(l, t.literals);
    LCG_FREE(l, t.column);
}

static bool translate_table(lcg_solver *l, const lcg_job *job)
{
    const int64_t arity = job->args[0].words[0];
    const pd_words tuples = job->args[1], cells = job->args[2];
    if (arity <= 0 || tuples.count % (size_t)arity != 0 || cells.count % (size_t)arity != 0 ||
        (double)tuples.count / (double)arity * (double)cells.count > MOST_CELLS)
        return false;
    const lcg_view *const xs = lcg_operand_views(l, tuples);
    for (size_t first = 0; first < tuples.count; first += (size_t)arity)
        lcg_add_table(l, xs + first, (uint32_t)arity, cells.words,
                      (uint32_t)(cells.count / (size_t)arity));
    return true;
}

bool lcg_tabulate_equation(lcg_solver *l, const lcg_linear *linear)
{
    const uint32_t count = linear->terms.count;
    if (count < 2 || count > 3)
        return false;
    lcg_term terms[3] = {[2] = {1, lcg_constant(0)}};
    memcpy(terms, linear->terms.items, count * sizeof *terms);
    for (uint32_t i = 1; i < count; i++)
        if (lcg_span(l, terms[i].x) > lcg_span(l, terms[0].x)) {
            const lcg_term wider = terms[i];
            terms[i] = terms[0];
            terms[0] = wider;
        }
    const double rows =
        (double)(lcg_span(l, terms[1].x) + 1) * (double)(lcg_span(l, terms[2].x) + 1);
    if (rows > MOST_TABULATED || !lcg_affords(l, 3 * rows))
        return false;
    lcg_values cells = {0};
    LCG_EACH_VALUE(second, l, terms[1].x)
        LCG_EACH_VALUE(third, l, terms[2].x) {
            const int64_t rest =
                linear->constant - terms[1].coefficient * second - terms[2].coefficient * third;
            const int64_t row[] = {rest / terms[0].coefficient, second, third};
            for (uint32_t i = 0; i < count && rest % terms[0].coefficient == 0; i++)
                LCG_PUSH(l, cells, row[i]);
        }
    lcg_add_table(l, (const lcg_view[]){terms[0].x, terms[1].x, terms[2].x}, count, cells.items,
                  cells.count / count);
    LCG_FREE(l, cells);
    return true;
}

/* tuples_in_iff(Tuple, Cells, B): a row's literal is the conjunction of its cells. */
static bool translate_reified_table(lcg_solver *l, const lcg_job *job)
{
    const size_t arity = job->args[0].count;
    const pd_words cells = job->args[1];
    if (arity == 0 || cells.count % arity != 0 || !lcg_affords(l, (double)cells.count))
        return false;
    const lcg_view *const xs = lcg_operand_views(l, job->args[0]);
    lcg_literals rows = {0}, differences = {0};
    for (size_t first = 0; first < cells.count; first += arity) {
        const lcg_literal is_row = lcg_new_boolean(l);
        differences.count = 0;
        for (size_t i = 0; i < arity; i++)
            LCG_PUSH(l, differences, lcg_not(lcg_equals(l, xs[i], cells.words[first + i])));
        lcg_reify_clause(l, LCG_TRUE, lcg_not(is_row), &differences);
        LCG_PUSH(l, rows, is_row);
    }
    lcg_reify_clause(l, LCG_TRUE, lcg_operand_truth(l, job->args[2].words[0]), &rows);
    LCG_FREE(l, rows);
    LCG_FREE(l, differences);
    return true;
}

const lcg_translator lcg_table_translators[] = {
    {"table", translate_table, 0, false},
    {"tuples_in_iff", translate_reified_table, 0, false},
    {0}};
