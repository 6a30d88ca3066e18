/* automaton(Xs, Arcs, Sources, Sinks), unrolled into a layered graph of what is on some accepting
 * path. Each state of a layer has a literal, and so has each *step*: all arcs from one state to
 * another. A step needs its two states and one of its symbols; a state needs a step on both sides;
 * a symbol needs one of its steps. Unit propagation on that is domain consistent. */
#include "learning/translation/translator.h"

enum {
    MOST_UNROLLED_ARCS = 50000000,
    MOST_STATES_BY_LAYERS = 4000000
};

typedef struct {
    uint32_t from, to;
    int64_t symbol;
} arc;

typedef LCG_ARRAY(lcg_literals) clause_list;

typedef struct {
    const lcg_view *xs;
    uint32_t length;
    lcg_values states, symbols; /* the names, sorted */
    LCG_ARRAY(arc) arcs;        /* by `from`, and then by `to` */
    LCG_ARRAY(bool) is_live;    /* layer * states + state */
    lcg_literals before, after; /* by state */
    clause_list leaving, entering, carrying;
    lcg_literals own_symbols;
} automaton;

static int compare_arcs(const void *a, const void *b)
{
    const arc *const c = a, *const d = b;
    return c->from != d->from ? LCG_ORDER(c->from, d->from)
           : c->to != d->to   ? LCG_ORDER(c->to, d->to)
                              : LCG_ORDER(c->symbol, d->symbol);
}

static void sort_names(lcg_values *names)
{
    uint32_t kept = 0;
    LCG_SORT(*names, lcg_compare_values);
    LCG_EACH(name, *names)
        if (kept == 0 || names->items[kept - 1] != *name)
            names->items[kept++] = *name;
    names->count = kept;
}

/* The count, if the name is not there. */
static uint32_t number_of(const lcg_values *names, int64_t name)
{
    const int64_t *const found =
        bsearch(&name, names->items, names->count, sizeof name, lcg_compare_values);
    return found == NULL ? names->count : (uint32_t)(found - names->items);
}

static void read_arcs(lcg_solver *l, automaton *a, pd_words cells)
{
    for (size_t i = 0; i < cells.count; i++)
        LCG_PUSH(l, *(i % 3 == 1 ? &a->symbols : &a->states), cells.words[i]);
    sort_names(&a->states);
    sort_names(&a->symbols);
    for (size_t i = 0; i < cells.count; i += 3)
        LCG_PUSH(l, a->arcs,
                 (arc){number_of(&a->states, cells.words[i]),
                       number_of(&a->states, cells.words[i + 2]), cells.words[i + 1]});
    LCG_SORT(a->arcs, compare_arcs);
    lcg_spend(l, 16 * cells.count);
}

static bool *layer_of(const automaton *a, uint32_t layer)
{
    return a->is_live.items + (size_t)layer * a->states.count;
}

static void mark_states(const automaton *a, pd_words names, bool *marks)
{
    for (size_t i = 0; i < names.count; i++)
        if (number_of(&a->states, names.words[i]) < a->states.count)
            marks[number_of(&a->states, names.words[i])] = true;
}

/* One layer beyond the last is room to work in. */
static void find_live_states(lcg_solver *l, automaton *a, pd_words sources, pd_words sinks)
{
    LCG_EXTEND(l, a->is_live, ((size_t)a->length + 2) * a->states.count);
    bool *const leads_on = layer_of(a, a->length + 1);
    mark_states(a, sources, layer_of(a, 0));
    for (uint32_t i = 0; i < a->length; i++) {
        lcg_spend(l, 2 * (size_t)a->arcs.count);
        LCG_EACH(c, a->arcs)
            if (layer_of(a, i)[c->from] && lcg_allows(l, a->xs[i], c->symbol))
                layer_of(a, i + 1)[c->to] = true;
    }
    mark_states(a, sinks, leads_on);
    for (uint32_t i = a->length + 1; i-- > 0;) {
        for (uint32_t state = 0; state < a->states.count; state++) {
            layer_of(a, i)[state] &= leads_on[state];
            leads_on[state] = false;
        }
        for (const arc *c = a->arcs.items; i > 0 && c != a->arcs.items + a->arcs.count; c++)
            if (layer_of(a, i)[c->to] && lcg_allows(l, a->xs[i - 1], c->symbol))
                leads_on[c->from] = true;
    }
}

/* The only state of a layer holds. */
static void name_states(lcg_solver *l, const automaton *a, uint32_t layer, lcg_literals *literals)
{
    uint32_t live = 0;
    for (uint32_t state = 0; state < a->states.count; state++)
        live += layer_of(a, layer)[state];
    literals->count = 0;
    for (uint32_t state = 0; state < a->states.count; state++)
        LCG_PUSH(l, *literals,
                 !layer_of(a, layer)[state] ? LCG_FALSE
                 : live == 1                ? LCG_TRUE
                                            : lcg_new_boolean(l));
}

static bool is_live_arc(const lcg_solver *l, const automaton *a, uint32_t layer, const arc *c)
{
    return layer_of(a, layer)[c->from] && layer_of(a, layer + 1)[c->to] &&
           lcg_allows(l, a->xs[layer], c->symbol);
}

/* The arcs first..end - 1 join the same two states. If they are all that leave the first, its
 * literal serves the step. */
static void add_step(lcg_solver *l, automaton *a, uint32_t layer, const arc *first, const arc *end,
                     bool is_only)
{
    const lcg_literal from = a->before.items[first->from];
    const lcg_literal step = is_only ? from : lcg_new_boolean(l);
    a->own_symbols.count = 0;
    for (const arc *c = first; c != end; c++) {
        LCG_PUSH(l, a->own_symbols, lcg_equals(l, a->xs[layer], c->symbol));
        LCG_PUSH(l, a->carrying.items[number_of(&a->symbols, c->symbol)], step);
    }
    LCG_PUSH(l, a->own_symbols, lcg_not(step));
    lcg_add_clause(l, a->own_symbols.items, a->own_symbols.count);
    lcg_add_implication(l, step, from);
    lcg_add_implication(l, step, a->after.items[first->to]);
    LCG_PUSH(l, a->leaving.items[first->from], step);
    LCG_PUSH(l, a->entering.items[first->to], step);
}

/* Adds `premise implies one of the literals`, and empties them. */
static void require_one(lcg_solver *l, lcg_literal premise, lcg_literals *literals)
{
    LCG_PUSH(l, *literals, lcg_not(premise));
    lcg_add_clause(l, literals->items, literals->count);
    literals->count = 0;
}

static void add_layer(lcg_solver *l, automaton *a, uint32_t layer)
{
    LCG_ARRAY(arc) live = {0};
    LCG_EACH(c, a->arcs)
        if (is_live_arc(l, a, layer, c))
            LCG_PUSH(l, live, *c);
    for (uint32_t first = 0, end = 0; first < live.count; first = end) {
        const arc *const own = &live.items[first];
        while (end < live.count && live.items[end].from == own->from &&
               live.items[end].to == own->to)
            end++;
        add_step(l, a, layer, own, live.items + end,
                 (first == 0 || own[-1].from != own->from) &&
                     (end == live.count || live.items[end].from != own->from));
    }
    for (uint32_t state = 0; state < a->states.count; state++) {
        require_one(l, a->before.items[state], &a->leaving.items[state]);
        require_one(l, a->after.items[state], &a->entering.items[state]);
    }
    for (uint32_t i = 0; i < a->symbols.count; i++)
        require_one(l, lcg_equals(l, a->xs[layer], a->symbols.items[i]), &a->carrying.items[i]);
    LCG_FREE(l, live);
}

static void keep_symbols(lcg_solver *l, const lcg_values *symbols, lcg_view x)
{
    lcg_confine(l, x, symbols->items[0], symbols->items[symbols->count - 1]);
    for (uint32_t i = 1; i < symbols->count; i++)
        lcg_remove_range(l, x, symbols->items[i - 1] + 1, symbols->items[i] - 1);
    lcg_encode(l, x);
}

static void free_clauses(lcg_solver *l, clause_list *clauses)
{
    LCG_EACH(clause, *clauses)
        LCG_FREE(l, *clause);
    LCG_FREE(l, *clauses);
}

static bool translate(lcg_solver *l, const lcg_job *job)
{
    const size_t length = job->args[0].count, cell_count = job->args[1].count;
    if (length == 0 || cell_count == 0 || cell_count % 3 != 0 ||
        (double)length * (double)cell_count / 3 > MOST_UNROLLED_ARCS)
        return false;
    automaton a = {.xs = lcg_operand_views(l, job->args[0]), .length = (uint32_t)length};
    read_arcs(l, &a, job->args[1]);
    if ((double)length * a.states.count > MOST_STATES_BY_LAYERS)
        return false;
    for (uint32_t i = 0; i < a.length; i++)
        keep_symbols(l, &a.symbols, a.xs[i]);
    find_live_states(l, &a, job->args[2], job->args[3]);
    LCG_EXTEND(l, a.leaving, a.states.count);
    LCG_EXTEND(l, a.entering, a.states.count);
    LCG_EXTEND(l, a.carrying, a.symbols.count);
    name_states(l, &a, 0, &a.after);
    for (uint32_t layer = 0; layer < a.length; layer++) {
        const lcg_literals spare = a.before;
        a.before = a.after;
        a.after = spare;
        name_states(l, &a, layer + 1, &a.after);
        add_layer(l, &a, layer);
    }
    free_clauses(l, &a.leaving);
    free_clauses(l, &a.entering);
    free_clauses(l, &a.carrying);
    LCG_FREE(l, a.arcs);
    LCG_FREE(l, a.is_live);
    return true;
}

const lcg_translator lcg_automaton_translators[] = {{"automaton", translate, 0, false}, {0}};
