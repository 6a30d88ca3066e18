/* Reified membership in a constant set. Domain consistent. */
#include "kernel/primitive.h"

typedef struct {
    pd_prop base;
    pd_var *x, *b;
    pd_set inside, outside;
    uint64_t word; /* if x was a word at posting: its values that are inside */
    int64_t word_base;
    bool has_word;
    bool is_equivalence; /* else b only implies membership */
} membership;

static bool meets(const pd_var *x, pd_set set)
{
    for (size_t i = pd_set_search(set, pd_wide_min(x)); i < set.count; i++) {
        const pd_range range = set.ranges[i];
        if (pd_lt(pd_wide_max(x), range.lo))
            return false;
        if (pd_le(range.lo, pd_wide_min(x)) || pd_le(pd_wide_round_up(x, range.lo), range.hi))
            return true;
    }
    return false;
}

static bool can_be(const membership *m, bool inside)
{
    if (m->has_word)
        return (pd_word(m->x, m->word_base) & (inside ? m->word : ~m->word)) != 0;
    return meets(m->x, inside ? m->inside : m->outside);
}

static pd_status force(pd_store *s, const membership *m, bool inside)
{
    if (m->has_word)
        return pd_keep_word(s, m->x, m->word_base, inside ? m->word : ~m->word);
    return pd_restrict(s, m->x, inside ? m->inside : m->outside);
}

static pd_status propagate_membership(pd_store *s, pd_prop *p)
{
    const membership *const m = (const membership *)p;
    if (pd_is_fixed(m->b)) {
        if (pd_min(m->b) == 1 || m->is_equivalence)
            PD_TRY(force(s, m, pd_min(m->b) == 1));
    } else if (!can_be(m, true)) {
        PD_TRY(pd_fix(s, m->b, 0));
    } else if (can_be(m, false)) {
        return PD_FIXPOINT;
    } else if (m->is_equivalence) {
        PD_TRY(pd_fix(s, m->b, 1));
    }
    return PD_ENTAILED;
}

static const pd_prop_type membership_type = {"in_iff", PD_BINARY,
                                             .propagate = propagate_membership};

static pd_status post_membership(pd_store *s, const pd_arg *args, bool is_equivalence)
{
    pd_var *const x = args[0].var, *const b = args[2].var;
    PD_TRY(pd_set_bounds(s, b, 0, 1));
    membership *const m = PD_NEW_PROP(s, membership, &membership_type, 0);
    if (m == NULL)
        return PD_ERROR;
    m->x = x;
    m->b = b;
    m->is_equivalence = is_equivalence;
    m->has_word = x->bits != 0;
    if (m->has_word) {
        m->word_base = x->base;
        PD_EACH_BIT(bit, x->bits)
            if (pd_set_contains(args[1].set, pd_small(x->base + (int64_t)bit)))
                m->word |= UINT64_C(1) << bit;
    } else {
        m->inside = pd_set_keep(s, args[1].set);
        m->outside = pd_set_keep(s, pd_set_complement(s, args[1].set));
    }
    pd_subscribe(s, &m->base, x, PD_ON_DOMAIN);
    pd_subscribe(s, &m->base, b, PD_ON_FIX);
    return pd_post(s, &m->base);
}

static pd_status post_in_iff(pd_store *s, const pd_arg *args)
{
    return post_membership(s, args, true);
}

static pd_status post_in_if(pd_store *s, const pd_arg *args)
{
    return post_membership(s, args, false);
}

const pd_primitive pd_membership_primitives[] = {
    {"in_iff", "vsv", post_in_iff},
    {"in_if", "vsv", post_in_if},
    {0},
};
