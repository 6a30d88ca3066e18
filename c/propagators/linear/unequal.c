/* Disequations. They wait until one variable is left, and then remove one value from it. */
#include "propagators/linear/forms.h"
#include "propagators/linear/links.h"

bool pd_may_be_equal(pd_store *s, const pd_var *x, const pd_var *y, pd_int c)
{
    if (pd_is_within(x, PD_LIMIT / 4) && pd_is_within(y, PD_LIMIT / 4) &&
        pd_abs(c).word <= PD_LIMIT / 2) {
        if (pd_max(x) < pd_min(y) + c.word || pd_min(x) > pd_max(y) + c.word)
            return false;
        if (x->bits != 0)
            return (x->bits & pd_word(y, x->base - c.word)) != 0;
        if (y->bits != 0)
            return (y->bits & pd_word(x, y->base + c.word)) != 0;
        if (pd_is_fixed(x) || pd_is_fixed(y))
            return pd_is_fixed(x) ? pd_contains(y, pd_min(x) - c.word)
                                  : pd_contains(x, pd_min(y) + c.word);
        if (s->searching || (x->holes == NULL && y->holes == NULL))
            return true;
    }
    return pd_set_intersection(s, pd_domain(s, x), pd_set_shifted(s, pd_domain(s, y), c)).count !=
           0;
}

/* x != y + c, as a propagator of its own. */
typedef struct {
    pd_prop base;
    pd_var *x, *y;
    pd_int c;
} disequality;

static pd_status disequality_propagate(pd_store *s, pd_prop *base)
{
    const disequality *const p = (const disequality *)base;
    if (pd_is_fixed(p->x))
        PD_TRY(pd_wide_remove(s, p->y, pd_sub(s, pd_wide_min(p->x), p->c)));
    else if (pd_is_fixed(p->y))
        PD_TRY(pd_wide_remove(s, p->x, pd_add(s, pd_wide_min(p->y), p->c)));
    else
        return PD_FIXPOINT;
    return PD_ENTAILED;
}

static const pd_prop_type disequality_type = {
    .name = "disequality", .priority = PD_BINARY, .propagate = disequality_propagate};

/* Fused, x has a link to each y that must avoid x + offset. A link holds several offsets, so the
 * disequalities of one pair are one operation on a word. */
enum {
    OFFSET_BITS = 32,
    LARGEST_OFFSET = 1 << 30
};

static pd_status avoid_large_value(pd_store *s, const pd_link *link, pd_int value)
{
    PD_EACH_BIT(bit, link->offsets) {
        const pd_int offset = pd_small(link->first_offset + (int64_t)bit);
        PD_TRY(pd_wide_remove(s, link->var, pd_add(s, value, offset)));
    }
    return PD_OK;
}

static pd_status neighbours_propagate(pd_store *s, pd_prop *base)
{
    const pd_links *const list = (const pd_links *)base;
    const int64_t value = pd_min(list->x);
    const bool is_large = !pd_is_within(list->x, PD_LIMIT / 2);
    pd_spend_on_links(s, list);
    PD_EACH_LINK(link, list)
        PD_TRY(PD_UNLIKELY(is_large)
                   ? avoid_large_value(s, link, pd_wide_min(list->x))
                   : pd_remove_word(s, link->var, value + link->first_offset, link->offsets));
    return PD_FIXPOINT;
}

static size_t count_neighbours(const pd_prop *base, bool count_entailed)
{
    const pd_links *const list = (const pd_links *)base;
    size_t count = 0;
    PD_EACH_LINK(link, list)
        if (count_entailed || !(pd_is_fixed(list->x) || pd_is_fixed(link->var)))
            count += (size_t)pd_count_bits(link->offsets);
    return count;
}

static const pd_prop_type neighbours_type = {.name = "disequalities",
                                             .priority = PD_UNARY,
                                             .propagate = neighbours_propagate,
                                             .multiplicity = count_neighbours};

static pd_status add_neighbour(pd_store *s, pd_var *x, pd_var *y, int64_t offset)
{
    pd_links *const list = pd_links_for(s, x, &neighbours_type, PD_ON_FIX);
    pd_link *const last = list == NULL ? NULL : pd_last_link(list);
    if (last == NULL || last->var != y || (uint64_t)(offset - last->first_offset) >= OFFSET_BITS)
        return pd_add_link(s, list,
                           (pd_link){y, .first_offset = (int32_t)(offset - OFFSET_BITS / 2),
                                     .offsets = UINT32_C(1) << OFFSET_BITS / 2});
    pd_save(s, &last->offset);
    last->offsets |= UINT32_C(1) << (offset - last->first_offset);
    return PD_OK;
}

pd_status pd_post_disequality(pd_store *s, pd_var *x, pd_var *y, int64_t c)
{
    if (!pd_may_be_equal(s, x, y, pd_small(c)))
        return PD_OK;
    if (pd_may_fuse(s) && c >= -LARGEST_OFFSET && c <= LARGEST_OFFSET) {
        PD_TRY(add_neighbour(s, x, y, -c));
        return add_neighbour(s, y, x, c);
    }
    disequality *const p = PD_NEW_PROP(s, disequality, &disequality_type, 0);
    if (p == NULL)
        return PD_ERROR;
    *p = (disequality){p->base, x, y, pd_small(c)};
    pd_subscribe_all(s, &p->base, (pd_var *const[]){x, y}, 2, PD_ON_FIX);
    return pd_post(s, &p->base);
}

/* A sum that differs from a constant, in the small lane. */
typedef struct {
    pd_prop base;
    pd_open_terms sum;
    pd_term terms[];
} unequal_sum;

static pd_status unequal_sum_propagate(pd_store *s, pd_prop *base)
{
    pd_open_terms *const sum = &((unequal_sum *)base)->sum;
    const pd_extent extent = pd_drop_fixed_terms(s, sum);
    if (sum->constant < extent.min || sum->constant > extent.max)
        return PD_ENTAILED;
    if (sum->open != 1)
        return sum->open == 0 ? PD_FAILED : PD_FIXPOINT;
    const int64_t a = sum->terms[0].coefficient.word;
    if (sum->constant % a == 0)
        PD_TRY(pd_remove(s, sum->terms[0].var, sum->constant / a));
    return PD_ENTAILED;
}

static const pd_prop_type unequal_sum_type = {
    .name = "unequal_sum", .priority = PD_LINEAR, .propagate = unequal_sum_propagate};

pd_status pd_post_unequal_sum(pd_store *s, const pd_linear *linear)
{
    unequal_sum *const p =
        PD_NEW_PROP(s, unequal_sum, &unequal_sum_type, linear->count * sizeof(pd_term));
    if (p == NULL)
        return PD_ERROR;
    p->sum = pd_keep_terms(p->terms, linear);
    for (size_t i = 0; i < linear->count; i++)
        pd_subscribe(s, &p->base, p->terms[i].var, PD_ON_FIX);
    return pd_post(s, &p->base);
}
