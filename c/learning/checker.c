/* A reason is wrong if some assignment meets its facts and the constraint, and not the literal.
 * Assignments are drawn at random, mostly from the ends of what the facts allow, where a reason
 * that is off by one shows. */
#include "learning/checker.h"

#include "kernel/random.h"
#include "learning/propagator.h"
#include "learning/variables.h"

enum {
    DRAWS = 4
};

typedef struct {
    const char *name;
    const lcg_propagator *propagator; /* or else */
    const lcg_precedence *precedence;
} constraint;

void lcg_start_checking(lcg_solver *l)
{
    if (l->checker == NULL)
        l->checker = lcg_alloc(l, 1, sizeof *l->checker);
}

void lcg_add_to_scope(lcg_solver *l, const lcg_propagator *p, uint32_t var)
{
    LCG_EXTEND(l, l->checker->scopes, (size_t)p->index + 1);
    lcg_indexes *const scope = &l->checker->scopes.items[p->index];
    if (scope->count == 0 || scope->items[scope->count - 1] != var)
        LCG_PUSH(l, *scope, var);
}

/* NULL if the variable has no equalities, or they do not matter to this check. */
static const lcg_encoding *equalities_of(const lcg_solver *l, uint32_t var)
{
    return l->checker->follows_equalities ? l->encodings.items[var] : NULL;
}

static void involve(lcg_solver *l, uint32_t var)
{
    lcg_checker *const c = l->checker;
    LCG_PUSH(l, c->involved, var);
    for (lcg_side side = 2 * var; side <= 2 * var + 1; side++)
        c->mins.items[side] = l->sides.items[side].root_min;
}

static void involve_equalities(lcg_solver *l)
{
    for (uint32_t i = l->checker->involved.count; i-- > 0;) {
        const lcg_encoding *const encoding = equalities_of(l, l->checker->involved.items[i]);
        for (uint32_t k = 0; encoding != NULL && k < encoding->equalities.count; k++)
            involve(l, lcg_side_of(encoding->equalities.items[k].literal) / 2);
    }
}

static void assume(lcg_checker *c, lcg_literal p)
{
    c->mins.items[lcg_side_of(p)] = pd_greater64(c->mins.items[lcg_side_of(p)], lcg_value_of(p));
}

static int64_t draw_value(const lcg_solver *l, uint32_t var)
{
    lcg_checker *const c = l->checker;
    const lcg_encoding *const encoding = equalities_of(l, var);
    for (uint32_t k = 0; encoding != NULL && k < encoding->equalities.count; k++) {
        const lcg_literal p = encoding->equalities.items[k].literal;
        if (c->mins.items[lcg_side_of(p)] >= lcg_value_of(p))
            return encoding->equalities.items[k].value;
    }
    const int64_t min = c->mins.items[2 * var], max = -c->mins.items[2 * var + 1];
    const uint64_t random = pd_next_random(&c->random);
    if (random % 8 < 5 || min >= max)
        return random % 2 == 0 ? min : max;
    return min + (int64_t)(random / 8 % (uint64_t)(max - min + 1));
}

static bool is_allowed(const lcg_solver *l, uint32_t var)
{
    const lcg_checker *const c = l->checker;
    const lcg_encoding *const encoding = equalities_of(l, var);
    const int64_t value = c->values.items[var];
    for (uint32_t k = 0; encoding != NULL && k < encoding->equalities.count; k++) {
        const lcg_equality *const equality = &encoding->equalities.items[k];
        if (lcg_holds_in(c->values.items, equality->literal) != (equality->value == value))
            return false;
    }
    return value >= c->mins.items[2 * var] && -value >= c->mins.items[2 * var + 1] &&
           lcg_skip_hole(l, lcg_view_of(2 * var, 0), value) == value;
}

/* The variables after the first `drawn` are only equalities of those. */
static bool draw_assignment(const lcg_solver *l, uint32_t drawn)
{
    lcg_checker *const c = l->checker;
    for (uint32_t i = drawn; i < c->involved.count; i++)
        c->values.items[c->involved.items[i]] = c->mins.items[2 * c->involved.items[i]];
    for (uint32_t i = 0; i < drawn; i++)
        c->values.items[c->involved.items[i]] = draw_value(l, c->involved.items[i]);
    for (uint32_t i = 0; c->follows_equalities && i < drawn; i++)
        lcg_assign_in(l, c->values.items, lcg_view_of(2 * c->involved.items[i], 0),
                      c->values.items[c->involved.items[i]]);
    for (uint32_t i = 0; i < drawn; i++)
        if (!is_allowed(l, c->involved.items[i]))
            return false;
    for (uint32_t i = drawn; i < c->involved.count; i++) {
        const uint32_t var = c->involved.items[i];
        if (c->values.items[var] < c->mins.items[2 * var] ||
            -c->values.items[var] < c->mins.items[2 * var + 1])
            return false;
    }
    return true;
}

static bool holds(lcg_solver *l, const constraint *c, const int64_t *values)
{
    if (c->propagator != NULL)
        return c->propagator->type->holds(l, c->propagator, values);
    const lcg_precedence *const p = c->precedence;
    return !lcg_holds_in(values, p->condition) ||
           lcg_value_in(values, lcg_view_of(p->source, p->offset)) <=
               lcg_value_in(values, lcg_view_of(p->target, 0));
}

/* The constraint's variables are involved already. */
static void check(lcg_solver *l, const constraint *checked, uint32_t first, lcg_literal implied,
                  uint32_t position)
{
    lcg_checker *const c = l->checker;
    if (c->spoil != NULL)
        c->spoil(l, checked->name, first);
    involve(l, lcg_side_of(implied) / 2);
    for (uint32_t i = first; i < l->facts.count; i++) {
        if (!lcg_was_true(l, l->facts.items[i], position))
            lcg_abandon(l, LCG_CHECK_FAILED);
        involve(l, lcg_side_of(l->facts.items[i]) / 2);
    }
    const uint32_t drawn = c->involved.count;
    c->follows_equalities =
        checked->propagator != NULL && checked->propagator->type->names_equalities;
    involve_equalities(l);
    assume(c, lcg_not(implied));
    for (uint32_t i = first; i < l->facts.count; i++)
        assume(c, l->facts.items[i]);
    for (uint32_t draw = 0; draw < DRAWS; draw++)
        if (draw_assignment(l, drawn) && holds(l, checked, c->values.items))
            lcg_abandon(l, LCG_CHECK_FAILED);
}

static void begin(lcg_solver *l)
{
    lcg_checker *const c = l->checker;
    LCG_EXTEND(l, c->mins, l->sides.count);
    LCG_EXTEND(l, c->values, lcg_var_count(l));
    LCG_EXTEND(l, c->scopes, l->propagators.count);
    c->involved.count = 0;
    involve(l, 0);
}

void lcg_check_reason(lcg_solver *l, const lcg_propagator *p, uint32_t first, lcg_literal implied,
                      uint32_t position)
{
    begin(l);
    LCG_EACH(var, l->checker->scopes.items[p->index])
        involve(l, *var);
    check(l, &(constraint){.name = p->type->name, .propagator = p}, first, implied, position);
}

void lcg_check_precedence(lcg_solver *l, uint32_t index, uint32_t first, lcg_literal implied,
                          uint32_t position)
{
    const lcg_precedence *const p = &l->precedences.items[index];
    begin(l);
    involve(l, p->source / 2);
    involve(l, p->target / 2);
    involve(l, lcg_side_of(p->condition) / 2);
    check(l, &(constraint){.name = "precedence", .precedence = p}, first, implied, position);
}
