/* x != y + c, fused. Separate propagators take 2.8 times the instructions on `queens`. */
#include "propagators/linear/forms.h"
#include "propagators/linear/links.h"

/* x has a link to each y that must avoid x + offset. A link holds several offsets, so the
 * disequalities of one pair are one operation on a word. */
enum {
    OFFSET_BITS = 32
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
        PD_TRY_LINK(link, base->type,
                    PD_UNLIKELY(is_large)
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
    PD_TRY(add_neighbour(s, x, y, -c));
    return add_neighbour(s, y, x, c);
}
