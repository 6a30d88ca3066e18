/* Inequalities, precedences, clauses and at-most-ones become rows. A variable with few values is
 * *expanded* into a Boolean for each, so that the truth of any literal on it is a sum. A condition
 * becomes a big-M term. What has no such form is left out, which only weakens the relaxation. */
#include "relaxation/rows.h"

#include "learning/clauses.h"
#include "learning/translation/translator.h"
#include "learning/variables.h"

enum {
    MOST_VARIABLES = 30000,
    MOST_TERMS = 1500000,  /* that are written, before rows are merged or dropped */
    MOST_PLAIN_VALUES = 8, /* of an expanded variable that has no equalities yet */
    MOST_ENCODED_VALUES = 128
};

typedef struct {
    lcg_solver *l;
    lp_program *program;
    lcg_linear row;        /* that is being written; its sum is at most its constant */
    lcg_terms *expansions; /* by variable: each value, as the coefficient of its Boolean */
    size_t term_count;
} writer;

static lcg_view variable_of(lcg_side side)
{
    return lcg_view_of(side & ~1U, 0);
}

static void begin_row(writer *w, int64_t constant)
{
    w->row.terms.count = 0;
    w->row.constant = constant;
}

static void add_term(writer *w, int64_t coefficient, lcg_view x)
{
    LCG_PUSH(w->l, w->row.terms, (lcg_term){coefficient, x});
    w->term_count++;
}

/* By how much the sum of a normal row can exceed its constant. */
static int64_t excess_of(const writer *w)
{
    int64_t excess = -w->row.constant;
    LCG_EACH(term, w->row.terms)
        excess += term->coefficient * lcg_max(w->l, term->x);
    return excess;
}

/* The first coefficient is made positive, so that the two halves of an equation have the same
 * entries. These name variables until the columns are numbered. */
static void end_row(writer *w)
{
    lcg_solver *const l = w->l;
    if (!lcg_normalise(l, &w->row) || w->row.terms.count < 2 || excess_of(w) <= 0)
        return;
    const lcg_terms terms = w->row.terms;
    const lcg_side flip = lcg_view_side(terms.items[0].x) & 1;
    lp_row row = {.entries = lcg_alloc(l, terms.count, sizeof(lp_entry)),
                  .lo = flip ? -w->row.constant : -LP_NO_LIMIT,
                  .hi = flip ? LP_NO_LIMIT : w->row.constant,
                  .magnitude = (double)llabs(w->row.constant)};
    LCG_EACH(term, terms) {
        const lcg_side side = lcg_view_side(term->x);
        const int64_t far = pd_greater64(-lcg_min(l, term->x), lcg_max(l, term->x));
        row.entries[row.count++] =
            (lp_entry){(side & 1) == flip ? term->coefficient : -term->coefficient, side / 2};
        row.magnitude += (double)term->coefficient * (double)far;
    }
    LCG_PUSH(l, w->program->rows, row);
}

/* Adds the truth of a literal, times a weight. False if that is not linear. */
static bool add_truth(writer *w, int64_t weight, lcg_literal p)
{
    lcg_solver *const l = w->l;
    const lcg_side side = lcg_side_of(p);
    if (!lcg_is_open(l, p) || lcg_span(l, variable_of(side)) == 1) {
        add_term(w, weight, lcg_truth_of(l, p));
        return true;
    }
    LCG_EACH(value, w->expansions[side / 2])
        if ((side & 1 ? -value->coefficient : value->coefficient) >= lcg_value_of(p))
            add_term(w, weight, value->x);
    return w->expansions[side / 2].count != 0;
}

/* Ends a row that need not hold if one of these literals does. */
static void end_row_unless(writer *w, const lcg_literal *literals, uint32_t count)
{
    if (!lcg_normalise(w->l, &w->row))
        return;
    const int64_t excess = excess_of(w);
    bool is_linear = excess > 0;
    for (uint32_t i = 0; is_linear && i < count; i++)
        is_linear = add_truth(w, -excess, literals[i]);
    if (is_linear)
        end_row(w);
}

static void expand(writer *w, uint32_t var)
{
    lcg_solver *const l = w->l;
    const lcg_view x = variable_of(2 * var);
    const lcg_encoding *const encoding = l->encodings.items[var];
    const int64_t known = encoding == NULL ? 0 : encoding->equalities.count;
    const int64_t size = lcg_domain_size(l, x);
    const bool is_in_clause = l->sides.items[2 * var].first_list != 0;
    if (lcg_span(l, x) < 2 || !is_in_clause ||
        size > pd_lesser64(MOST_PLAIN_VALUES + 2 * known, MOST_ENCODED_VALUES))
        return;
    LCG_EACH_VALUE(value, l, x) {
        const lcg_view truth = lcg_truth_of(l, lcg_equals(l, x, value));
        LCG_PUSH(l, w->expansions[var], (lcg_term){value, truth});
    }
    for (int64_t sign = -1; sign <= 1; sign += 2) {
        begin_row(w, sign);
        LCG_EACH(value, w->expansions[var])
            add_term(w, sign, value->x);
        end_row(w);
        const int64_t least = w->expansions[var].items[0].coefficient;
        begin_row(w, -sign * least);
        add_term(w, -sign, x);
        LCG_EACH(value, w->expansions[var])
            add_term(w, sign * (value->coefficient - least), value->x);
        end_row(w);
    }
}

/* One literal may be on a wide variable: it is then the row, and the others are conditions. */
static void write_clause(writer *w, lcg_literal *literals, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        const lcg_literal p = literals[i];
        const lcg_side side = lcg_side_of(p);
        if (lcg_is_true(w->l, p))
            return;
        if (lcg_is_open(w->l, p) && lcg_span(w->l, variable_of(side)) > 1 &&
            w->expansions[side / 2].count == 0) {
            literals[i] = literals[0];
            begin_row(w, -lcg_value_of(p));
            add_term(w, -1, lcg_view_of(side, 0));
            end_row_unless(w, literals + 1, count - 1);
            return;
        }
    }
    begin_row(w, -1);
    end_row_unless(w, literals, count);
}

static void write_at_most_one(writer *w, lcg_literal *literals, uint32_t count)
{
    begin_row(w, 1);
    for (uint32_t i = 0; i < count; i++)
        add_truth(w, 1, literals[i]);
    end_row(w);
}

/* Each list ends with LCG_TRUE. */
static void write_lists(writer *w, lcg_literals lists,
                        void (*write)(writer *w, lcg_literal *literals, uint32_t count))
{
    for (uint32_t first = 0, end = 0; end < lists.count && w->term_count <= MOST_TERMS; end++)
        if (lists.items[end].word == LCG_TRUE.word) {
            write(w, lists.items + first, end - first);
            first = end + 1;
        }
}

/* A binary clause is only its two watches, of which one is taken. */
static void list_binary_clauses(lcg_solver *l, lcg_side side, lcg_literals *clauses)
{
    const lcg_side_state state = l->sides.items[side];
    const int64_t last_rank = -l->mins.items[side ^ 1] - state.origin - 1;
    for (int64_t run = 0; state.first_list != 0 && run <= last_rank >> state.shift; run++)
        LCG_EACH(watch, l->lists.items[state.first_list + run]) {
            const lcg_literal premise =
                lcg_literal_of(side, state.origin + 1 + (run << state.shift) + watch->rank);
            if (watch->clause != LCG_BINARY_WATCH || lcg_side_of(watch->about.literal) < (side ^ 1))
                continue;
            LCG_PUSH(l, *clauses, lcg_not(premise));
            LCG_PUSH(l, *clauses, watch->about.literal);
            LCG_PUSH(l, *clauses, LCG_TRUE);
        }
}

static lcg_literals list_clauses(lcg_solver *l)
{
    lcg_literals clauses = {0};
    for (uint32_t place = LCG_FIRST_CLAUSE; place < l->clauses.words.count;) {
        const lcg_clause *const clause = lcg_clause_at(l, place);
        for (uint32_t i = 0; i < clause->size; i++)
            LCG_PUSH(l, clauses, clause->literals[i]);
        LCG_PUSH(l, clauses, LCG_TRUE);
        place += lcg_clause_words(clause->size);
    }
    for (lcg_side side = 2; side < l->sides.count && clauses.count <= MOST_TERMS; side++)
        list_binary_clauses(l, side, &clauses);
    lcg_spend(l, clauses.count);
    return clauses;
}

static void write_relations(writer *w)
{
    const lcg_solver *const l = w->l;
    for (uint32_t i = 0; i < l->propagators.count && w->term_count <= MOST_TERMS; i++) {
        const lcg_inequality *const p = lcg_as_inequality(l->propagators.items[i]);
        if (p == NULL || lcg_is_false(l, p->condition))
            continue;
        begin_row(w, p->bound);
        for (uint32_t k = 0; k < p->count; k++)
            add_term(w, p->addends[k].coefficient, lcg_view_of(p->addends[k].side, 0));
        end_row_unless(w, (const lcg_literal[]){lcg_not(p->condition)}, 1);
    }
    for (uint32_t i = 0; i < l->precedences.count && w->term_count <= MOST_TERMS; i += 2) {
        const lcg_precedence p = l->precedences.items[i];
        begin_row(w, -p.offset);
        add_term(w, 1, lcg_view_of(p.source, 0));
        add_term(w, -1, lcg_view_of(p.target, 0));
        end_row_unless(w, (const lcg_literal[]){lcg_not(p.condition)}, 1);
    }
}

static int compare_rows(const void *a, const void *b)
{
    const lp_row *const first = a, *const second = b;
    for (uint32_t i = 0; i < first->count && i < second->count; i++) {
        const lp_entry s = first->entries[i], t = second->entries[i];
        if (s.column != t.column)
            return LCG_ORDER(s.column, t.column);
        if (s.coefficient != t.coefficient)
            return LCG_ORDER(s.coefficient, t.coefficient);
    }
    return LCG_ORDER(first->count, second->count);
}

static void merge_rows(lcg_solver *l, lp_program *program)
{
    uint32_t kept = 0;
    LCG_SORT(program->rows, compare_rows);
    lcg_spend(l, 32 * (size_t)program->rows.count);
    LCG_EACH(row, program->rows) {
        if (kept == 0 || compare_rows(&program->rows.items[kept - 1], row) != 0)
            program->rows.items[kept++] = *row;
        lp_row *const merged = &program->rows.items[kept - 1];
        merged->lo = pd_greater64(merged->lo, row->lo);
        merged->hi = pd_lesser64(merged->hi, row->hi);
        if (merged->magnitude < row->magnitude)
            merged->magnitude = row->magnitude;
        if (merged->lo > merged->hi)
            lcg_abandon(l, LCG_NO_FAULT);
    }
    program->rows.count = kept;
}

static void number_columns(lcg_solver *l, lp_program *program)
{
    uint32_t *const numbers = lcg_alloc(l, lcg_var_count(l), sizeof *numbers); /* from 1 */
    const lcg_side cost = lcg_view_side(lcg_objective_of(l)->cost);
    LCG_PUSH(l, program->columns, variable_of(cost));
    numbers[cost / 2] = 1;
    LCG_EACH(row, program->rows) {
        for (lp_entry *entry = row->entries; entry != row->entries + row->count; entry++) {
            if (numbers[entry->column] == 0) {
                LCG_PUSH(l, program->columns, variable_of(2 * entry->column));
                numbers[entry->column] = program->columns.count;
            }
            entry->column = numbers[entry->column] - 1;
        }
        program->entry_count += row->count;
    }
}

bool lp_linearise(lcg_solver *l, lp_program *program)
{
    const uint32_t var_count = lcg_var_count(l);
    if (var_count > MOST_VARIABLES || l->clauses.words.count > MOST_TERMS)
        return false;
    writer w = {l, program, .expansions = lcg_alloc(l, var_count, sizeof(lcg_terms))};
    lcg_literals clauses = list_clauses(l);
    for (uint32_t var = 1; var < var_count; var++)
        expand(&w, var);
    write_relations(&w);
    write_lists(&w, l->at_most_ones, write_at_most_one);
    write_lists(&w, clauses, write_clause);
    LCG_FREE(l, clauses);
    if (w.term_count > MOST_TERMS)
        return false;
    merge_rows(l, program);
    number_columns(l, program);
    return true;
}
