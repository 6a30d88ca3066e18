/* Sums that equal, or do not exceed, a constant, in the small lane. Bounds consistent. The
 * wide lane takes 5.9 times the instructions on `partition`.
 *
 * Terms are scanned, and dropped once fixed. Where a sum has many Boolean terms ("flags"), their
 * total is kept up to date by notices instead, and they are sorted by weight, so that a run looks
 * only at the flags that it fixes. */
#include <stdlib.h>

#include "propagators/linear/forms.h"

typedef struct {
    pd_prop base;
    pd_open_terms scanned;
    bool is_equation;
    int64_t flags_min, flags_max; /* backtrackable */
    const pd_term *next_flag;     /* backtrackable: those before it are fixed */
    const pd_term *flags_end;
    pd_term terms[]; /* the flags, then the scanned terms */
} sum;

/* How far the sum may rise above its least value, and fall below its greatest. */
typedef struct {
    int64_t up, down;
} slack;

enum {
    FEWEST_FLAGS = 5,
    MOST_PASSES = 8
};

static int64_t weight_of(const pd_term *term)
{
    return pd_abs(term->coefficient).word;
}

static slack slack_of(const sum *p, pd_extent extent)
{
    return (slack){p->scanned.constant - extent.min - p->flags_min,
                   p->is_equation ? extent.max + p->flags_max - p->scanned.constant : INT64_MAX};
}

static int64_t least_slack(slack room)
{
    return room.up < room.down ? room.up : room.down;
}

static bool sum_notice(pd_store *s, pd_prop *base, uint32_t tag, pd_events events)
{
    (void)events;
    sum *const p = (sum *)base;
    const pd_term *const flag = &p->terms[tag];
    const bool is_high = (flag->coefficient.word > 0) == (pd_min(flag->var) == 1);
    if (is_high)
        PD_ASSIGN(s, p->flags_min, p->flags_min + weight_of(flag));
    else
        PD_ASSIGN(s, p->flags_max, p->flags_max - weight_of(flag));
    if (!is_high && !p->is_equation)
        return false;
    return p->scanned.open != 0 || p->next_flag == p->flags_end ||
           least_slack(slack_of(p, (pd_extent){0, 0, 0})) < weight_of(p->next_flag);
}

/* Keeps a term within `room` of its least value, or of its greatest. */
static inline pd_status limit_term(pd_store *s, pd_term term, bool from_least, int64_t room)
{
    const int64_t weight = weight_of(&term);
    const int64_t steps = weight == 1 ? room : room / weight;
    return from_least == (term.coefficient.word > 0)
               ? pd_set_max(s, term.var, pd_min(term.var) + steps)
               : pd_set_min(s, term.var, pd_max(term.var) - steps);
}

static inline int64_t range_of(pd_term term)
{
    return weight_of(&term) * (pd_max(term.var) - pd_min(term.var));
}

/* Prunes one term, and takes what it lost at one end out of the slack at the other. */
static inline pd_status prune_term(pd_store *s, pd_term term, slack *room)
{
    int64_t range = range_of(term);
    if (range > room->up) {
        PD_TRY(limit_term(s, term, true, room->up));
        room->down -= range - range_of(term);
        range = range_of(term);
    }
    if (range > room->down) {
        if (room->down < 0)
            return PD_FAILED;
        PD_TRY(limit_term(s, term, false, room->down));
        room->up -= range - range_of(term);
    }
    return room->up < 0 ? PD_FAILED : PD_OK;
}

/* The totals of the flags follow by notices, which wake the propagator if there is more to do. */
static pd_status prune_flags(pd_store *s, sum *p, slack room)
{
    const pd_term *flag = p->next_flag;
    for (; flag != p->flags_end && (pd_is_fixed(flag->var) || weight_of(flag) > least_slack(room));
         flag++)
        PD_TRY(prune_term(s, *flag, &room));
    if (flag != p->next_flag)
        PD_ASSIGN(s, p->next_flag, flag);
    return PD_OK;
}

static int64_t inverse_modulo(int64_t a, int64_t modulus)
{
    int64_t rest[] = {modulus, a % modulus};
    int64_t factor[] = {0, 1};
    for (int last = 1; rest[last] != 0; last = 1 - last) {
        const int64_t quotient = rest[1 - last] / rest[last];
        rest[1 - last] -= quotient * rest[last];
        factor[1 - last] -= quotient * factor[last];
    }
    const int last = rest[0] != 0 ? 0 : 1;
    return factor[last] * rest[last];
}

/* Bounds close in by small steps if few sums are multiples of the common factor of the other
 * terms. So the first term jumps to the values that leave such a multiple. */
static pd_status align_widest_term(pd_store *s, const sum *p)
{
    const pd_term *const terms = p->scanned.terms;
    const pd_term *widest = terms;
    for (size_t i = 1; i < p->scanned.open; i++)
        widest = range_of(terms[i]) > range_of(*widest) ? &terms[i] : widest;
    int64_t modulus = 0;
    for (size_t i = 0; i < p->scanned.open; i++)
        modulus = &terms[i] == widest ? modulus : pd_small_gcd(modulus, terms[i].coefficient.word);
    if (modulus == 0 || p->flags_min != p->flags_max)
        return PD_OK;

    const int64_t c = p->scanned.constant - p->flags_min;
    const int64_t common = pd_small_gcd(modulus, widest->coefficient.word);
    if (c % common != 0)
        return PD_FAILED;
    const pd_int step = pd_small(modulus / common);
    const int64_t inverse = inverse_modulo(widest->coefficient.word / common, step.word);
    const pd_int residue = pd_mod(s, pd_mul(s, pd_small(c / common), pd_small(inverse)), step);
    pd_var *const x = widest->var;
    return pd_set_bounds(s, x, pd_min(x) + pd_mod(s, pd_small(residue.word - pd_min(x)), step).word,
                         pd_max(x) - pd_mod(s, pd_small(pd_max(x) - residue.word), step).word);
}

static pd_linear linear_of(const sum *p)
{
    pd_linear linear = pd_linear_of(&p->scanned, p->is_equation ? PD_EQ : PD_LE);
    linear.constant.word -= p->flags_min;
    return linear;
}

static bool is_unit_pair(const sum *p)
{
    return p->scanned.open == 2 && p->is_equation && p->flags_min == p->flags_max &&
           pd_has_unit_coefficient(p->scanned.terms[0]) &&
           pd_has_unit_coefficient(p->scanned.terms[1]);
}

static pd_status sum_propagate(pd_store *s, pd_prop *base)
{
    sum *const p = (sum *)base;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        const pd_extent extent = pd_drop_fixed_terms(s, &p->scanned);
        slack room = slack_of(p, extent);
        if (least_slack(room) < 0)
            return PD_FAILED;
        if (extent.max + p->flags_max <= p->scanned.constant && (!p->is_equation || room.up == 0))
            return PD_ENTAILED;
        if (is_unit_pair(p))
            return pd_repost_linear(s, linear_of(p), NULL);
        if (extent.widest <= least_slack(room)) {
            const uint64_t narrowings = s->narrowings;
            PD_TRY(prune_flags(s, p, room));
            return s->narrowings == narrowings ? PD_FIXPOINT : PD_OK;
        }
        for (size_t i = 0; i < p->scanned.open; i++)
            PD_TRY(prune_term(s, p->scanned.terms[i], &room));
    }
    return align_widest_term(s, p);
}

static void sum_differences(pd_store *s, const pd_prop *base, pd_differences *graph)
{
    const sum *const p = (const sum *)base;
    pd_linear linear = linear_of(p);
    if (p->flags_min != p->flags_max)
        linear.relation = PD_LE;
    pd_linear_differences(s, &linear, graph);
}

static const pd_prop_type sum_type = {.name = "sum",
                                      .priority = PD_LINEAR,
                                      .propagate = sum_propagate,
                                      .notice = sum_notice,
                                      .differences = sum_differences};

static bool is_flag(pd_term term)
{
    return pd_min(term.var) == 0 && pd_max(term.var) == 1;
}

static int compare_weights(const void *a, const void *b)
{
    const pd_term *const first = a;
    const pd_term *const second = b;
    if (weight_of(first) != weight_of(second))
        return weight_of(first) > weight_of(second) ? -1 : 1;
    return first->var->id < second->var->id ? -1 : 1;
}

/* Moves the flags to the front, heaviest first, and counts them; or 0 if they are few. */
static size_t sort_flags(pd_term *terms, size_t count)
{
    size_t flags = 0;
    bool equal_weights = true;
    for (size_t i = 0; i < count; i++) {
        const pd_term term = terms[i];
        if (is_flag(term)) {
            terms[i] = terms[flags];
            terms[flags++] = term;
            equal_weights &= weight_of(&term) == weight_of(terms);
        }
    }
    if (flags >= FEWEST_FLAGS && !equal_weights)
        qsort(terms, flags, sizeof *terms, compare_weights);
    return flags >= FEWEST_FLAGS ? flags : 0;
}

pd_status pd_post_sum(pd_store *s, const pd_linear *linear)
{
    sum *const p = PD_NEW_PROP(s, sum, &sum_type, linear->count * sizeof(pd_term));
    if (p == NULL)
        return PD_ERROR;
    p->is_equation = linear->relation == PD_EQ;
    p->scanned = pd_keep_terms(p->terms, linear);
    const size_t flag_count = sort_flags(p->terms, linear->count);
    p->next_flag = p->terms;
    p->flags_end = p->scanned.terms += flag_count;
    p->scanned.open -= flag_count;
    for (size_t i = 0; i < flag_count; i++) {
        p->flags_min += pd_term_min(p->terms[i]);
        p->flags_max += pd_term_max(p->terms[i]);
        pd_subscribe_noticed(s, &p->base, p->terms[i].var, PD_ON_FIX, (uint32_t)i);
    }
    for (size_t i = flag_count; i < linear->count; i++) {
        const pd_events raises_sum = p->terms[i].coefficient.word > 0 ? PD_ON_MIN : PD_ON_MAX;
        pd_subscribe(s, &p->base, p->terms[i].var, p->is_equation ? PD_ON_BOUNDS : raises_sum);
    }
    return pd_post(s, &p->base);
}
