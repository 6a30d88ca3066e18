/* automaton(Xs, Arcs, Sources, Sinks): a finite automaton, deterministic or not, accepts Xs.
 * Arcs holds From, Symbol and To for each arc, all integers.
 *
 * The automaton is unrolled into a layered graph, of which only the live states of each layer are
 * kept. A change to a variable revises its step, and spreads forwards and then backwards as far as
 * states die. Domain consistent. Wakes on any change. Idempotent. */
#include "kernel/primitive.h"
#include "propagators/support/numbering.h"

typedef struct {
    uint32_t symbol, to;
} arc;

typedef struct {
    pd_var *var;
    uint64_t seen; /* the variable's bits after this step last narrowed it */
    bool stale;    /* to be revised; one left over from a failure does no harm */
} step;

typedef struct {
    pd_prop base;
    pd_numbering symbols;
    size_t state_words, symbol_words;
    uint32_t *first_arcs; /* for each state, and for one more */
    arc *arcs;
    uint64_t *layers; /* the live states before each step, and after the last */
    uint64_t *work;   /* room for two sets of states and two of symbols */
    size_t first_stale, end_stale;
    bool is_new; /* entailment is looked for only once: a fixed variable wakes nothing anyway */
    size_t count;
    step steps[];
} automaton;

static void mark_stale(automaton *p, size_t i)
{
    p->steps[i].stale = true;
    p->first_stale = i < p->first_stale ? i : p->first_stale;
    p->end_stale = i >= p->end_stale ? i + 1 : p->end_stale;
}

static bool notice(pd_store *s, pd_prop *prop, uint32_t i, pd_events events)
{
    (void)s, (void)events;
    automaton *const p = (automaton *)prop;
    if (p->steps[i].seen != 0 && p->steps[i].seen == p->steps[i].var->bits)
        return false;
    mark_stale(p, i);
    return true;
}

/* Gives whether the layer changed. */
static inline bool replace_layer(pd_store *s, uint64_t *layer, const uint64_t *states, size_t words)
{
    bool changed = false;
    for (size_t word = 0; word < words; word++) {
        if (layer[word] != states[word]) {
            PD_ASSIGN(s, layer[word], states[word]);
            changed = true;
        }
    }
    return changed;
}

/* Keeps the states and symbols of step i that are on an arc with all three ends alive. It is
 * inlined twice, so that the usual sets of one word stay in registers. */
PD_INLINE pd_status revise_with(pd_store *s, automaton *p, size_t i, size_t words,
                                size_t symbol_words, uint64_t *work)
{
    step *const x = &p->steps[i];
    uint64_t *const before = p->layers + i * words, *const after = before + words;
    uint64_t *const from = work, *const to = from + words;
    uint64_t *const used = to + words, *const allowed = used + symbol_words;
    const size_t state_mask = words == 1 ? 63 : SIZE_MAX;
    const size_t symbol_mask = symbol_words == 1 ? 63 : SIZE_MAX;
    memset(work, 0, (2 * words + symbol_words) * sizeof *work);
    for (size_t word = 0; word < symbol_words; word++)
        allowed[word] = pd_index_word(&p->symbols, x->var, word);
    for (size_t word = 0; word < words; word++) {
        PD_EACH_BIT(bit, before[word]) {
            const uint32_t *const range = p->first_arcs + 64 * word + bit;
            uint64_t leads_on = 0;
            for (const arc *a = p->arcs + range[0]; a != p->arcs + range[1]; a++) {
                const size_t symbol = a->symbol & symbol_mask, state = a->to & state_mask;
                const uint64_t alive = (uint64_t)pd_has_member(allowed, symbol) &
                                       (uint64_t)pd_has_member(after, state);
                used[symbol / 64] |= alive << (symbol % 64);
                to[state / 64] |= alive << (state % 64);
                leads_on |= alive;
            }
            from[word] |= leads_on << bit;
            pd_spend(s, 1 + (range[1] - range[0]) / 8);
        }
    }
    x->stale = false;
    for (size_t word = 0; word < symbol_words; word++) {
        if (allowed[word] != used[word]) {
            PD_TRY(pd_remove_index_word(s, &p->symbols, x->var, word, allowed[word] ^ used[word]));
            PD_ASSIGN(s, x->seen, x->var->bits);
        }
    }
    if (replace_layer(s, before, from, words) && i != 0)
        mark_stale(p, i - 1);
    if (replace_layer(s, after, to, words) && i + 1 != p->count)
        mark_stale(p, i + 1);
    return pd_poll(s, words);
}

static pd_status revise(pd_store *s, automaton *p, size_t i)
{
    uint64_t work[4];
    if (p->state_words == 1 && p->symbol_words == 1)
        return revise_with(s, p, i, 1, 1, work);
    return revise_with(s, p, i, p->state_words, p->symbol_words, p->work);
}

/* Whether the domains allow only accepted words, as far as it shows in single steps: at most one
 * variable is open, or each live state can go on with every symbol. */
static bool accepts_all(pd_store *s, const automaton *p)
{
    size_t open = 0;
    for (size_t i = 0; i < p->count; i++)
        open += !pd_is_fixed(p->steps[i].var);
    for (size_t i = 0; open > 1 && i < p->count; i++) {
        const uint64_t *const before = p->layers + i * p->state_words;
        const size_t size = pd_size_up_to(s, p->steps[i].var, SIZE_MAX);
        const size_t last = 64 * p->state_words - 1;
        for (size_t state = 0; (state = pd_next_member(before, state, last)) <= last; state++) {
            size_t symbols = 0;
            memset(p->work, 0, p->symbol_words * sizeof *p->work);
            for (size_t k = p->first_arcs[state]; k < p->first_arcs[state + 1]; k++) {
                const arc a = p->arcs[k];
                if (pd_has_member(before + p->state_words, a.to) &&
                    !pd_has_member(p->work, a.symbol) &&
                    pd_has(p->steps[i].var, pd_part_start(&p->symbols, a.symbol))) {
                    pd_add_member(p->work, a.symbol);
                    symbols++;
                }
            }
            if (symbols != size)
                return false;
        }
    }
    return true;
}

static pd_status propagate(pd_store *s, pd_prop *prop)
{
    automaton *const p = (automaton *)prop;
    const uint64_t narrowings = s->narrowings;
    for (size_t i = p->first_stale; i < p->end_stale; i++)
        if (p->steps[i].stale)
            PD_TRY(revise(s, p, i));
    for (size_t i = p->end_stale; i-- > p->first_stale;) {
        if (p->steps[i].stale)
            PD_TRY(revise(s, p, i));
        if (i + 1 < p->end_stale && p->steps[i + 1].stale)
            i += 2; /* a repeated variable has started a new wave forwards */
    }
    p->first_stale = SIZE_MAX;
    p->end_stale = 0;
    if (!p->is_new || (prop->repeats_a_variable && s->narrowings != narrowings))
        return PD_FIXPOINT;
    p->is_new = false;
    return accepts_all(s, p) ? PD_ENTAILED : PD_FIXPOINT;
}

static const pd_prop_type type = {
    .name = "automaton", .priority = PD_LINEAR, .propagate = propagate, .notice = notice};

static pd_status number_states(pd_store *s, const pd_arg *args, pd_numbering *states)
{
    const size_t arc_count = args[1].count / 3;
    pd_int *const names =
        pd_scratch(s, 2 * arc_count + args[2].count + args[3].count, sizeof *names);
    if (names == NULL)
        return PD_ERROR;
    size_t count = 0;
    for (size_t k = 0; k < args[1].count; k++)
        if (k % 3 != 1)
            names[count++] = args[1].values[k];
    for (size_t list = 2; list <= 3; list++)
        for (size_t k = 0; k < args[list].count; k++)
            names[count++] = args[list].values[k];
    return pd_number(s, names, count, states);
}

/* Groups the arcs by the state that they leave. */
static void sort_arcs(automaton *p, const pd_numbering *states, const pd_int *arcs, size_t count)
{
    for (size_t k = 0; k < count; k++)
        p->first_arcs[pd_index_of(states, arcs[3 * k])]++;
    for (size_t state = 0; state < states->count; state++)
        p->first_arcs[state + 1] += p->first_arcs[state];
    for (size_t k = 0; k < count; k++)
        p->arcs[--p->first_arcs[pd_index_of(states, arcs[3 * k])]] =
            (arc){(uint32_t)pd_index_of(&p->symbols, arcs[3 * k + 1]),
                  (uint32_t)pd_index_of(states, arcs[3 * k + 2])};
}

static void add_states(uint64_t *layer, const pd_numbering *states, const pd_arg *names)
{
    for (size_t k = 0; k < names->count; k++)
        pd_add_member(layer, pd_index_of(states, names->values[k]));
}

static pd_status accept_empty_word(pd_store *s, const pd_arg *sources, const pd_arg *sinks)
{
    const pd_set both = pd_set_intersection(s, pd_set_of_values(s, sources->values, sources->count),
                                            pd_set_of_values(s, sinks->values, sinks->count));
    return both.count != 0 ? PD_OK : PD_FAILED;
}

static pd_status post_automaton(pd_store *s, const pd_arg *args)
{
    const size_t count = args[0].count, arc_count = args[1].count / 3;
    if (args[1].count % 3 != 0 || (count != 0 && arc_count == 0))
        return PD_FAILED;
    if (count == 0)
        return accept_empty_word(s, &args[2], &args[3]);
    pd_int *const symbols = pd_scratch(s, arc_count, sizeof *symbols);
    if (symbols == NULL)
        return PD_ERROR;
    for (size_t k = 0; k < arc_count; k++)
        symbols[k] = args[1].values[3 * k + 1];
    const pd_set alphabet = pd_set_of_values(s, symbols, arc_count);
    for (size_t i = 0; i < count; i++)
        PD_TRY(pd_restrict(s, args[0].vars[i], alphabet));

    pd_numbering states;
    PD_TRY(number_states(s, args, &states));
    automaton *const p = PD_NEW_PROP(s, automaton, &type, count * sizeof(step));
    if (p == NULL)
        return PD_ERROR;
    PD_TRY(pd_number(s, symbols, arc_count, &p->symbols));
    PD_TRY(pd_keep_numbering(s, &p->symbols));
    const size_t words = p->state_words = pd_words_for(states.count);
    p->symbol_words = pd_words_for(p->symbols.count);
    p->first_arcs = pd_alloc(s, states.count + 1, sizeof *p->first_arcs);
    p->arcs = pd_alloc(s, arc_count, sizeof *p->arcs);
    p->layers = pd_alloc(s, count + 1, words * sizeof *p->layers);
    p->work = pd_alloc(s, 2 * (words + p->symbol_words), sizeof *p->work);
    if (p->first_arcs == NULL || p->arcs == NULL || p->layers == NULL || p->work == NULL)
        return PD_ERROR;
    sort_arcs(p, &states, args[1].values, arc_count);
    add_states(p->layers, &states, &args[2]);
    add_states(p->layers + count * words, &states, &args[3]);
    p->count = p->end_stale = count;
    p->is_new = true;
    for (size_t i = 0; i < count; i++) {
        if (i != 0)
            pd_fill_members(p->layers + i * words, states.count);
        p->steps[i] = (step){.var = args[0].vars[i], .stale = true};
        pd_subscribe_noticed(s, &p->base, args[0].vars[i], PD_ON_DOMAIN, (uint32_t)i);
    }
    return pd_post(s, &p->base);
}

const pd_primitive pd_automaton_primitives[] = {{"automaton", "VIII", post_automaton}, {0}};
