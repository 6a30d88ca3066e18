/* The result is at least the least lower bound among the possible options. Two options are
 * remembered, and while they show that nothing can be pruned, a run takes constant time. */
#include "learning/clauses.h"
#include "learning/propagators/propagators.h"

enum {
    RAISED = -1 /* the result; any other hint is the option that was forced */
};

typedef struct {
    lcg_propagator base;
    lcg_view result;
    bool forces_last;
    uint32_t lowest, rival;
    uint32_t count;
    lcg_option options[];
} envelope;

static bool may_be_at_most(const lcg_solver *l, const lcg_option *option, int64_t value)
{
    return lcg_min(l, option->x) <= value && !lcg_is_false(l, option->is_possible);
}

static bool propagate(lcg_solver *l, lcg_propagator *base)
{
    envelope *const p = (envelope *)base;
    const int64_t min = lcg_min(l, p->result), max = lcg_max(l, p->result);
    if (may_be_at_most(l, &p->options[p->lowest], min) &&
        (!p->forces_last ||
         (p->rival != p->lowest && may_be_at_most(l, &p->options[p->rival], max))))
        return true;
    int64_t least = max + 1;
    uint32_t candidates = 0, i = 0;
    for (; i < p->count && (least > min || (p->forces_last && candidates < 2)); i++) {
        if (!may_be_at_most(l, &p->options[i], max))
            continue;
        const bool is_lowest = lcg_min(l, p->options[i].x) < least;
        p->rival = is_lowest && candidates != 0 ? p->lowest : i;
        candidates++;
        if (is_lowest) {
            least = lcg_min(l, p->options[i].x);
            p->lowest = i;
        }
    }
    l->statistics.ticks += i;
    return lcg_infer(l, base, lcg_at_least(p->result, least), RAISED) &&
           (candidates > 1 || !p->forces_last ||
            lcg_infer(l, base, lcg_at_most(p->options[p->lowest].x, max), (int32_t)p->lowest));
}

/* No option but the spared one is possible and below the value. */
static void explain_options(lcg_solver *l, const envelope *p, int32_t spared, int64_t value,
                            uint32_t position)
{
    for (uint32_t i = 0; i < p->count; i++) {
        const lcg_literal is_high = lcg_at_least(p->options[i].x, value);
        const lcg_literal is_out = lcg_not(p->options[i].is_possible);
        if ((int32_t)i != spared && !lcg_is_given(l, is_high))
            lcg_because(l, lcg_was_true(l, is_out, position) ? is_out : is_high);
    }
    l->statistics.ticks += p->count;
}

static void explain(lcg_solver *l, const lcg_propagator *base, int32_t hint, lcg_literal needed,
                    uint32_t position)
{
    const envelope *const p = (const envelope *)base;
    if (hint == RAISED) {
        explain_options(l, p, hint, lcg_value_of(needed) + lcg_offset(p->result), position);
        return;
    }
    const int64_t max = lcg_max_before(l, p->result, position);
    lcg_because(l, lcg_at_most(p->result, max));
    explain_options(l, p, hint, max + 1, position);
}

static bool holds(lcg_solver *l, const lcg_propagator *base, const int64_t *values)
{
    (void)l;
    const envelope *const p = (const envelope *)base;
    for (const lcg_option *option = p->options; option != p->options + p->count; option++)
        if (lcg_holds_in(values, option->is_possible) &&
            lcg_value_in(values, option->x) <= lcg_value_in(values, p->result))
            return true;
    return false;
}

static const lcg_propagator_type type = {.name = "envelope",
                                         .priority = LCG_CHEAP,
                                         .propagate = propagate,
                                         .explain = explain,
                                         .holds = holds};

void lcg_add_envelope(lcg_solver *l, const lcg_option *options, uint32_t count, lcg_view result,
                      bool forces_last)
{
    envelope *const p = LCG_NEW_PROPAGATOR(l, envelope, &type, count * sizeof *options);
    p->result = result;
    p->forces_last = forces_last;
    for (uint32_t i = 0; i < count; i++) {
        if (!may_be_at_most(l, &options[i], lcg_max(l, result)))
            continue;
        p->options[p->count++] = options[i];
        lcg_wake_on_min(l, &p->base, options[i].x);
        lcg_wake_when(l, &p->base, lcg_not(options[i].is_possible), 0);
    }
    lcg_require(l, p->count == 0 ? LCG_FALSE : LCG_TRUE);
    p->base.has_short_reasons = p->count <= LCG_LONGEST_SHORT_REASON;
    if (forces_last)
        lcg_wake_on_min(l, &p->base, lcg_minus(result));
    else
        lcg_read_without_waking(l, &p->base, lcg_view_side(result));
}
