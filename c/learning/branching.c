/* The static order is one array of candidates, cut into stages:
 *
 *   hints | costs | goal's phases | orders | decisions | objective
 *
 * and after it come all variables. Each level remembers how far that order is fixed. */
#include "learning/branching.h"

#include "kernel/random.h"
#include "learning/activity.h"
#include "learning/propagator.h"
#include "learning/translation/translation.h"
#include "learning/variables.h"

enum {
    WIDEST_FOR_VALUE_CHOICE = 1000,
    LEAST_TEMPORAL_SPAN = 16,
    MOST_COMPARED = 256 /* candidates, unless the user has asked for the choice */
};

typedef enum {
    HINTS,
    COSTS,
    PHASE,
    ORDERS, /* the conditions of precedences */
    DECISIONS,
    OBJECTIVE
} stage_kind;

typedef struct {
    stage_kind kind;
    uint32_t end;
    pd_variable_choice variable_choice;
    pd_value_choice value_choice;
    pd_split split;
} stage;

typedef struct {
    lcg_view x;
    union {
        int64_t hint;
        struct {
            uint32_t degree, failures;
        };
    };
} candidate;

typedef struct lcg_branching {
    LCG_ARRAY(candidate) candidates;
    LCG_ARRAY(stage) stages;
    candidate *last_chosen;
    uint64_t conflicts_then;
} branching;

bool lcg_is_temporal(const lcg_solver *l, lcg_view x)
{
    const lcg_side side = lcg_view_side(x);
    const lcg_encoding *const encoding = l->encodings.items[side / 2];
    return (l->sides.items[side].listeners != NULL || l->sides.items[side ^ 1].listeners != NULL) &&
           -lcg_root_min(l, lcg_minus(x)) - lcg_root_min(l, x) >= LEAST_TEMPORAL_SPAN &&
           (encoding == NULL || encoding->equalities.count <= 2);
}

static void end_stage(lcg_solver *l, stage_kind kind, pd_variable_choice variable_choice,
                      pd_value_choice value_choice, pd_split split)
{
    branching *const b = l->branching;
    const uint32_t start = b->stages.count == 0 ? 0 : b->stages.items[b->stages.count - 1].end;
    if (b->candidates.count > start)
        LCG_PUSH(l, b->stages,
                 (stage){kind, b->candidates.count, variable_choice, value_choice, split});
}

static void add_view(lcg_solver *l, lcg_view x)
{
    if (!lcg_is_fixed(l, x))
        LCG_PUSH(l, l->branching->candidates, (candidate){.x = x});
}

static void add_phase(lcg_solver *l, const pd_goal_phase *phase)
{
    const bool picks_inner_values =
        phase->split != PD_AT_MOST_FIRST && phase->split != PD_ABOVE_FIRST &&
        phase->value_choice != PD_MIN_VALUE && phase->value_choice != PD_MAX_VALUE;
    for (size_t i = 0; i < phase->count; i++) {
        if (!lcg_takes_var(l, phase->vars[i]))
            continue;
        const lcg_view x = lcg_var_view(l, phase->vars[i]);
        if (picks_inner_values && lcg_max(l, x) - lcg_min(l, x) <= WIDEST_FOR_VALUE_CHOICE)
            lcg_encode(l, x);
        LCG_PUSH(l, l->branching->candidates,
                 (candidate){.x = x, .degree = lcg_var_degree(l, phase->vars[i])});
    }
    end_stage(l, PHASE, phase->variable_choice, phase->value_choice, phase->split);
}

static void add_decisions(lcg_solver *l, bool temporal)
{
    const pd_goal *const goal = l->goal;
    for (size_t i = 0; i < goal->decision_count; i++) {
        const uint32_t var = goal->decisions[i];
        if (!lcg_takes_var(l, var) || (goal->sense != PD_SATISFY && var == goal->objective))
            continue;
        const lcg_view x = lcg_var_view(l, var);
        if (lcg_is_temporal(l, x) == temporal)
            add_view(l, x);
    }
    end_stage(l, DECISIONS, temporal ? PD_LEAST_MIN : PD_DOMAIN_OVER_WEIGHT, PD_MIN_VALUE,
              PD_EQUAL_FIRST);
}

static void add_orders(lcg_solver *l)
{
    for (uint32_t i = 0; i < l->precedences.count; i += 2) {
        const lcg_precedence *const p = &l->precedences.items[i];
        const lcg_view condition = lcg_view_of(lcg_side_of(p->condition) & ~1U, 0);
        if (lcg_max(l, condition) - lcg_min(l, condition) == 1 &&
            lcg_is_temporal(l, lcg_view_of(p->source, 0)))
            add_view(l, condition);
    }
    end_stage(l, ORDERS, PD_LEFTMOST, PD_MIN_VALUE, PD_EQUAL_FIRST);
}

void lcg_prepare_branching(lcg_solver *l)
{
    const pd_goal *const goal = l->goal;
    l->branching = lcg_alloc(l, 1, sizeof *l->branching);
    for (size_t i = 0; i < goal->hint_count; i++)
        if (lcg_takes_var(l, goal->hints[i].var))
            LCG_PUSH(l, l->branching->candidates,
                     (candidate){lcg_var_view(l, goal->hints[i].var), {goal->hints[i].value}});
    end_stage(l, HINTS, PD_LEFTMOST, PD_MIN_VALUE, PD_EQUAL_FIRST);
    const lcg_objective *const objective = lcg_objective_of(l);
    LCG_EACH(term, objective->terms)
        add_view(l, term->x);
    end_stage(l, COSTS, PD_LEFTMOST, PD_MIN_VALUE, PD_EQUAL_FIRST);
    for (size_t i = 0; i < goal->phase_count; i++)
        add_phase(l, &goal->phases[i]);
    add_orders(l);
    add_decisions(l, false);
    add_decisions(l, true);
    add_view(l, objective->cost);
    end_stage(l, OBJECTIVE, PD_LEFTMOST, PD_FLOOR_MIDPOINT, PD_AT_MOST_FIRST);
    LCG_EACH(term, objective->terms)
        lcg_assign_in(l, l->phases.items, term->x, lcg_min(l, term->x));
}

static int64_t next_value(const lcg_solver *l, lcg_view x, int64_t value)
{
    do
        value = lcg_skip_hole(l, x, value + 1);
    while (value < lcg_max(l, x) && !lcg_may_equal(l, x, value));
    return value;
}

/* The least key is chosen. */
static double key_of(lcg_solver *l, pd_variable_choice choice, const candidate *c)
{
    switch (choice) {
    case PD_LEAST_MIN:
        return (double)lcg_min(l, c->x);
    case PD_GREATEST_MAX:
        return -(double)lcg_max(l, c->x);
    case PD_LARGEST_DOMAIN:
        return -(double)lcg_domain_size(l, c->x);
    case PD_GREATEST_DEGREE:
        return -(double)c->degree;
    case PD_GREATEST_REGRET:
        return (double)(lcg_min(l, c->x) - next_value(l, c->x, lcg_min(l, c->x)));
    case PD_DOMAIN_OVER_WEIGHT:
        return (double)lcg_domain_size(l, c->x) / (c->failures + c->degree + 1.0);
    case PD_RANDOM_VARIABLE:
        return pd_random_fraction(&l->random);
    case PD_SMALLEST_DOMAIN_THEN_DEGREE:
        return (double)lcg_domain_size(l, c->x) + 1 / (c->degree + 2.0);
    default:
        return (double)lcg_domain_size(l, c->x);
    }
}

static candidate *choose(lcg_solver *l, const stage *s, uint32_t first, uint32_t most_compared)
{
    candidate *best = &l->branching->candidates.items[first];
    if (s->variable_choice == PD_LEFTMOST)
        return best;
    double best_key = key_of(l, s->variable_choice, best);
    const double least_key = s->variable_choice == PD_SMALLEST_DOMAIN ? 2 : -1e300;
    uint32_t i = first + 1, compared = 0;
    for (; i < s->end && compared < most_compared && best_key > least_key; i++) {
        candidate *const c = &l->branching->candidates.items[i];
        if (lcg_is_fixed(l, c->x))
            continue;
        const double key = key_of(l, s->variable_choice, c);
        compared++;
        if (key < best_key) {
            best = c;
            best_key = key;
        }
    }
    l->statistics.ticks += (i - first) / 2 + compared;
    return best;
}

static int64_t nth_value(lcg_solver *l, lcg_view x, int64_t n)
{
    int64_t value = lcg_min(l, x);
    if (n > WIDEST_FOR_VALUE_CHOICE)
        return value + n;
    while (n-- > 0)
        value = next_value(l, x, value);
    return value;
}

static int64_t choose_value(lcg_solver *l, pd_value_choice choice, lcg_view x)
{
    const int64_t min = lcg_min(l, x), max = lcg_max(l, x), middle = pd_floor_div(min + max, 2);
    switch (choice) {
    case PD_MIN_VALUE:
        return min;
    case PD_MAX_VALUE:
        return max;
    case PD_MEDIAN_VALUE:
        return nth_value(l, x, (lcg_domain_size(l, x) - 1) / 2);
    case PD_RANDOM_VALUE:
        return nth_value(l, x,
                         (int64_t)(pd_next_random(&l->random) % (uint64_t)lcg_domain_size(l, x)));
    case PD_MIDDLE_VALUE: {
        const int64_t above = next_value(l, x, middle);
        const int64_t below = -next_value(l, lcg_minus(x), -middle - 1);
        return max - above <= below - min ? below : above;
    }
    default:
        return middle;
    }
}

/* An open literal that moves x towards the value. */
static lcg_literal towards(const lcg_solver *l, lcg_view x, int64_t value)
{
    lcg_literal equal;
    if (value <= lcg_min(l, x))
        return lcg_at_most(x, lcg_min(l, x));
    if (value >= lcg_max(l, x))
        return lcg_at_least(x, lcg_max(l, x));
    return lcg_find_equals(l, x, value, &equal) && lcg_is_open(l, equal) ? equal
                                                                         : lcg_at_most(x, value);
}

static lcg_literal by_stage(lcg_solver *l, const stage *s, lcg_view x)
{
    const lcg_literal is_modest = lcg_at_least(x, pd_lesser64(0, lcg_max(l, x)));
    if (s->kind == DECISIONS && lcg_min(l, x) < INT32_MIN && lcg_is_open(l, is_modest))
        return is_modest;
    const int64_t value = choose_value(l, s->value_choice, x);
    if (s->split == PD_AT_MOST_FIRST || s->split == PD_ABOVE_FIRST) {
        const lcg_literal low = lcg_at_most(x, pd_lesser64(value, lcg_max(l, x) - 1));
        return s->split == PD_AT_MOST_FIRST ? low : lcg_not(low);
    }
    return s->split == PD_UNEQUAL_FIRST ? lcg_not(towards(l, x, value)) : towards(l, x, value);
}

static const int64_t *preferences(const lcg_solver *l, const lcg_style *style, lcg_side side)
{
    return side / 2 < style->guide_count ? style->guide : l->phases.items;
}

static bool is_open_hint(const lcg_solver *l, const candidate *c)
{
    return c->hint >= lcg_min(l, c->x) && c->hint <= lcg_max(l, c->x) &&
           lcg_may_equal(l, c->x, c->hint);
}

static bool is_skipped(const stage *s, const lcg_style *style)
{
    return (s->kind == HINTS && style->lead != LCG_HINTS_FIRST) ||
           (s->kind == COSTS && style->lead != LCG_COSTS_FIRST) ||
           (s->kind == ORDERS && (style->guide_count == 0 || style->lead != LCG_ACTIVITY_FIRST));
}

static bool leads(const lcg_solver *l, const stage *s, lcg_lead lead)
{
    if (lead == LCG_ACTIVITY_FIRST || s->kind == OBJECTIVE)
        return false;
    return s->kind != DECISIONS || l->goal->phase_count == 0;
}

/* Moves the cursor to the first open candidate, and gives its stage; NULL if there is none. */
static const stage *advance(lcg_solver *l, const lcg_style *style, uint32_t *cursor)
{
    const branching *const b = l->branching;
    const uint32_t start = *cursor;
    LCG_EACH(s, b->stages) {
        if (is_skipped(s, style) && *cursor < s->end)
            *cursor = s->end;
        for (; *cursor < s->end; ++*cursor) {
            const candidate *const c = &b->candidates.items[*cursor];
            if (!lcg_is_fixed(l, c->x) && (s->kind != HINTS || is_open_hint(l, c))) {
                l->statistics.ticks += (*cursor - start) / 4;
                return s;
            }
        }
    }
    return NULL;
}

static lcg_literal by_order(lcg_solver *l, const lcg_style *style, const stage *s, uint32_t cursor)
{
    branching *const b = l->branching;
    const bool is_asked_for = s->kind == PHASE && style->lead != LCG_ACTIVITY_FIRST;
    candidate *const c = choose(l, s, cursor, is_asked_for ? UINT32_MAX : MOST_COMPARED);
    if (s->kind == HINTS)
        return towards(l, c->x, c->hint);
    b->last_chosen = c;
    b->conflicts_then = l->statistics.conflicts;
    const bool is_guided = style->lead == LCG_ACTIVITY_FIRST && s->kind != OBJECTIVE &&
                           lcg_view_side(c->x) / 2 < style->guide_count &&
                           !lcg_is_temporal(l, c->x);
    return is_guided ? towards(l, c->x, lcg_value_in(style->guide, c->x)) : by_stage(l, s, c->x);
}

static bool by_activity(lcg_solver *l, const lcg_style *style, lcg_literal *p)
{
    if (!lcg_most_active(l, p))
        return false;
    if (!lcg_holds_in(preferences(l, style, lcg_side_of(*p)), *p))
        *p = lcg_not(*p);
    return true;
}

static bool by_index(lcg_solver *l, const lcg_style *style, uint32_t *cursor, lcg_literal *p)
{
    const uint32_t first = l->branching->candidates.count, start = *cursor;
    for (; *cursor - first < lcg_var_count(l); ++*cursor) {
        const lcg_view x = lcg_view_of(2 * (*cursor - first), 0);
        if (!lcg_is_fixed(l, x)) {
            *p = towards(l, x, lcg_value_in(preferences(l, style, lcg_view_side(x)), x));
            l->statistics.ticks += (*cursor - start) / 4;
            return true;
        }
    }
    return false;
}

/* A conflict that follows a choice at once counts against its variable. */
static void blame_last_choice(lcg_solver *l)
{
    branching *const b = l->branching;
    if (b->last_chosen != NULL && b->conflicts_then != l->statistics.conflicts &&
        b->last_chosen->failures < INT32_MAX)
        b->last_chosen->failures++;
    b->last_chosen = NULL;
}

bool lcg_branch(lcg_solver *l, const lcg_style *style)
{
    uint32_t cursor = lcg_depth(l) == 0 ? 0 : l->levels.items[lcg_depth(l) - 1].cursor;
    lcg_literal p;
    blame_last_choice(l);
    const bool is_advised = style->advise != NULL && style->advise(l, style->adviser, &p);
    if (!is_advised && (style->lead != LCG_ACTIVITY_FIRST || !by_activity(l, style, &p))) {
        const stage *const s = advance(l, style, &cursor);
        const bool is_led = s != NULL && leads(l, s, style->lead);
        if (is_led || !by_activity(l, style, &p)) {
            if (s != NULL)
                p = by_order(l, style, s, cursor);
            else if (!by_index(l, style, &cursor, &p))
                return false;
        }
    }
    lcg_decide(l, p);
    l->levels.items[lcg_depth(l) - 1].cursor = cursor;
    return true;
}
