/* Bounds consistent. A reason gives up all the room that the inference leaves: first whole facts,
 * from the least addend up, and then a part of one. */
#include "learning/inequality.h"

void lcg_prune_sum(lcg_solver *l, const lcg_propagator *p, const lcg_addend *addends,
                   uint32_t count, int64_t slack, int32_t first_hint)
{
    uint32_t i = 0;
    for (; i < count && addends[i].reach > slack; i++) {
        const lcg_addend *const addend = &addends[i];
        const int64_t min = l->mins.items[addend->side], max = -l->mins.items[addend->side ^ 1];
        if ((max - min) * addend->coefficient <= slack)
            continue;
        const int64_t room = slack < addend->coefficient ? 0
                             : addend->coefficient == 1  ? slack
                                                         : slack / addend->coefficient;
        lcg_infer(l, p, lcg_literal_of(addend->side ^ 1, -min - room), first_hint + (int32_t)i);
    }
    l->statistics.ticks += i;
}

static bool propagate(lcg_solver *l, lcg_propagator *base)
{
    const lcg_inequality *const p = (const lcg_inequality *)base;
    const int64_t slack = p->slack;
    if (slack < 0)
        return lcg_infer(l, base, lcg_not(p->condition), LCG_VIOLATED);
    if (!lcg_is_true(l, p->condition))
        return true;
    lcg_prune_sum(l, base, p->addends, p->count, slack, 0);
    return true;
}

void lcg_explain_sum(lcg_solver *l, const lcg_addend *addends, uint32_t size, int64_t bound,
                     int32_t pruned, lcg_literal needed, uint32_t position)
{
    const uint32_t first = l->facts.count;
    int64_t room = -bound - 1;
    LCG_RESERVE(l, l->facts, (size_t)first + 2 * (size_t)size);
    lcg_literal *const facts = l->facts.items + first;
    int64_t *const coefficients = &facts[size].word;
    uint32_t count = 0, kept = 0;
    for (uint32_t i = size; i-- > 0;) {
        const lcg_addend *const addend = &addends[i];
        const int64_t min = (int32_t)i == pruned
                                ? 1 - lcg_value_of(needed)
                                : lcg_min_before(l, lcg_view_of(addend->side, 0), position);
        room += addend->coefficient * min;
        if ((int32_t)i != pruned && min > l->sides.items[addend->side].root_min) {
            coefficients[count] = addend->coefficient;
            facts[count++] = lcg_literal_of(addend->side, min);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        const int64_t rise =
            lcg_value_of(facts[i]) - l->sides.items[lcg_side_of(facts[i])].root_min;
        if (coefficients[i] * rise <= room) {
            room -= coefficients[i] * rise;
        } else {
            coefficients[kept] = coefficients[i];
            facts[kept++] = facts[i];
        }
    }
    for (uint32_t i = kept; i-- > 0 && room > 0;) {
        const int64_t drop = room / coefficients[i];
        facts[i].word -= drop * LCG_SIDES;
        room -= drop * coefficients[i];
    }
    l->facts.count += kept;
    l->statistics.ticks += size;
}

static void explain(lcg_solver *l, const lcg_propagator *base, int32_t hint, lcg_literal needed,
                    uint32_t position)
{
    const lcg_inequality *const p = (const lcg_inequality *)base;
    lcg_explain_sum(l, p->addends, p->count, p->bound, hint, needed, position);
    if (hint != LCG_VIOLATED)
        lcg_because(l, p->condition);
}

static bool holds(lcg_solver *l, const lcg_propagator *base, const int64_t *values)
{
    (void)l;
    const lcg_inequality *const p = (const lcg_inequality *)base;
    int64_t sum = 0;
    for (uint32_t i = 0; i < p->count; i++)
        sum += p->addends[i].coefficient * lcg_value_in(values, lcg_view_of(p->addends[i].side, 0));
    return sum <= p->bound || !lcg_holds_in(values, p->condition);
}

static const lcg_propagator_type type = {.name = "inequality",
                                         .priority = LCG_CHEAP,
                                         .propagate = propagate,
                                         .explain = explain,
                                         .holds = holds};

int lcg_compare_addends(const void *a, const void *b)
{
    const lcg_addend *const first = a, *const second = b;
    return first->reach != second->reach ? LCG_ORDER(second->reach, first->reach)
                                         : LCG_ORDER(first->side, second->side);
}

void lcg_sort_addends(lcg_addend *addends, uint32_t count)
{
    qsort(addends, count, sizeof *addends, lcg_compare_addends);
}

const lcg_inequality *lcg_as_inequality(const lcg_propagator *p)
{
    return p->type == &type ? (const lcg_inequality *)p : NULL;
}

void lcg_add_inequality(lcg_solver *l, lcg_literal condition, const lcg_term *terms, uint32_t count,
                        int64_t bound)
{
    lcg_tell_listeners(l);
    lcg_inequality *const p =
        LCG_NEW_PROPAGATOR(l, lcg_inequality, &type, count * sizeof(lcg_addend));
    p->base.has_short_reasons = count <= LCG_LONGEST_SHORT_REASON;
    p->condition = lcg_is_true(l, condition) ? LCG_TRUE : condition;
    p->bound = p->slack = bound;
    p->count = count;
    for (uint32_t i = 0; i < count; i++) {
        const int64_t coefficient = terms[i].coefficient, min = lcg_min(l, terms[i].x);
        const lcg_side side = lcg_view_side(terms[i].x);
        p->addends[i] =
            (lcg_addend){coefficient, coefficient * (lcg_max(l, terms[i].x) - min), side};
        p->slack -= coefficient * min;
        p->reach = pd_greater64(p->reach, p->addends[i].reach);
        lcg_listeners *const listeners = lcg_listeners_of(l, side);
        LCG_PUSH(l, listeners->occurrences, (lcg_occurrence){coefficient, p});
        lcg_read_without_waking(l, &p->base, side);
    }
    lcg_sort_addends(p->addends, count);
    lcg_wake_when(l, &p->base, p->condition, 0);
    lcg_spend(l, 8 * (size_t)count);
}
