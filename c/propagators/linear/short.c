/* Equations of two or three unit terms, in the small lane. */
#include "propagators/linear/forms.h"

/* x = sign * y + c. The propagator of wide.c takes 2.5 times the instructions on `golomb`.
 * Comparing holes at each run takes 14% more to label a chain of ten over 0..3000 with 40 holes. */
typedef struct {
    pd_prop base;
    pd_var *x, *y;
    int64_t c;
    _Alignas(8) int32_t sign; /* backtrackable with the next two, as one word */
    bool is_long;             /* its holes are compared only when there are new ones */
    bool holes_agree;
} offset;

/* x + y + sign * z = c. As a sum it takes 11% more instructions on `golomb`. */
typedef struct {
    pd_prop base;
    pd_var *x, *y, *z;
    int64_t c;
    int sign;
} ternary;

enum {
    LONGEST_SHORT = 256,    /* domains up to this span are compared at each run */
    LONGEST_WORDWISE = 1024 /* and up to this one a word at a time; longer ones as sets */
};

static uint64_t reverse_bits(uint64_t word)
{
    word = (word & 0x5555555555555555U) << 1 | (word >> 1 & 0x5555555555555555U);
    word = (word & 0x3333333333333333U) << 2 | (word >> 2 & 0x3333333333333333U);
    word = (word & 0x0F0F0F0F0F0F0F0FU) << 4 | (word >> 4 & 0x0F0F0F0F0F0F0F0FU);
    return __builtin_bswap64(word);
}

/* The values of sign * y + c among base..base + 63. */
static inline uint64_t image_word(const pd_var *y, int sign, int64_t c, int64_t base)
{
    return sign > 0 ? pd_word(y, base - c) : reverse_bits(pd_word(y, c - base - 63));
}

PD_INLINE pd_status keep_bounds_of_image(pd_store *s, pd_var *x, int sign, const pd_var *y,
                                         int64_t c)
{
    return sign > 0 ? pd_set_bounds(s, x, pd_min(y) + c, pd_max(y) + c)
                    : pd_set_bounds(s, x, c - pd_max(y), c - pd_min(y));
}

/* Keeps in x only the values of sign * y + c. */
PD_INLINE pd_status keep_image(pd_store *s, pd_var *x, int sign, const pd_var *y, int64_t c)
{
    if (x->bits != 0)
        return pd_keep_word(s, x, x->base, image_word(y, sign, c, x->base));
    PD_TRY(keep_bounds_of_image(s, x, sign, y, c));
    if (y->bits == 0 && y->holes == NULL)
        return PD_OK;
    for (int64_t base = pd_min(x); base <= pd_max(x); base += 64)
        PD_TRY(pd_remove_word(s, x, base, ~image_word(y, sign, c, base)));
    return PD_OK;
}

static inline bool needs_sets(const pd_var *x, const pd_var *y)
{
    return x->bits == 0 && y->bits == 0 && (x->holes != NULL || y->holes != NULL) &&
           pd_max(x) - pd_min(x) > LONGEST_WORDWISE;
}

/* x = sign * y + c. Domain consistent and idempotent. */
PD_INLINE pd_status equalise(pd_store *s, pd_var *x, int sign, pd_var *y, int64_t c)
{
    if (needs_sets(x, y))
        return pd_equalise_sets(s, x, sign, y, pd_small(c));
    PD_TRY(keep_image(s, x, sign, y, c));
    PD_TRY(keep_image(s, y, sign, x, -sign * c));
    return pd_is_fixed(x) ? PD_ENTAILED : PD_FIXPOINT;
}

static void set_holes_agree(pd_store *s, offset *p, bool agree)
{
    pd_save(s, &p->sign);
    p->holes_agree = agree;
}

static bool offset_notice(pd_store *s, pd_prop *base, uint32_t tag, pd_events events)
{
    (void)tag;
    offset *const p = (offset *)base;
    if ((events & PD_ON_HOLE) != 0 && p->holes_agree)
        set_holes_agree(s, p, false);
    return true;
}

static __attribute__((noinline)) pd_status equalise_large_domains(pd_store *s, offset *p)
{
    if (PD_UNLIKELY(p->is_long)) {
        if (p->holes_agree) {
            PD_TRY(keep_bounds_of_image(s, p->x, p->sign, p->y, p->c));
            PD_TRY(keep_bounds_of_image(s, p->y, p->sign, p->x, -p->sign * p->c));
            return pd_is_fixed(p->x) ? PD_ENTAILED : PD_FIXPOINT;
        }
        set_holes_agree(s, p, true);
    }
    return p->sign > 0 ? equalise(s, p->x, 1, p->y, p->c) : equalise(s, p->x, -1, p->y, p->c);
}

/* With the general case alone, a run takes 22% more instructions on `langford`. */
static __attribute__((noinline)) pd_status equalise_words(pd_store *s, const offset *p)
{
    pd_var *const x = p->x;
    pd_var *const y = p->y;
    if (x->bits == 0 || y->bits == 0) /* so image_word makes no call */
        __builtin_unreachable();
    const uint64_t x_bits = x->bits & image_word(y, p->sign, p->c, x->base);
    const uint64_t y_bits = y->bits & image_word(x, p->sign, p->sign > 0 ? -p->c : p->c, y->base);
    if (x_bits != x->bits)
        PD_TRY(pd_replace_bits(s, x, x_bits));
    if (y_bits != y->bits)
        PD_TRY(pd_replace_bits(s, y, y_bits));
    return pd_is_fixed(x) ? PD_ENTAILED : PD_FIXPOINT;
}

/* Neither case pays for saving the registers of the other. */
static pd_status offset_propagate(pd_store *s, pd_prop *base)
{
    offset *const p = (offset *)base;
    return p->x->bits != 0 && p->y->bits != 0 ? equalise_words(s, p) : equalise_large_domains(s, p);
}

static void offset_differences(pd_store *s, const pd_prop *base, pd_differences *graph)
{
    const offset *const p = (const offset *)base;
    pd_term terms[] = {{pd_small(1), p->x}, {pd_small(-p->sign), p->y}};
    pd_linear_differences(s, &(const pd_linear){terms, 2, PD_EQ, pd_small(p->c)}, graph);
}

static const pd_prop_type offset_type = {.name = "offset",
                                         .priority = PD_BINARY,
                                         .propagate = offset_propagate,
                                         .notice = offset_notice,
                                         .notices_may_be_late = true,
                                         .differences = offset_differences};

pd_status pd_post_offset(pd_store *s, pd_var *x, int sign, pd_var *y, int64_t c)
{
    offset *const p = PD_NEW_PROP(s, offset, &offset_type, 0);
    if (p == NULL)
        return PD_ERROR;
    const bool is_long =
        pd_max(x) - pd_min(x) > LONGEST_SHORT && pd_max(y) - pd_min(y) > LONGEST_SHORT;
    *p = (offset){p->base, x, y, c, sign, is_long, false};
    if (is_long) {
        pd_subscribe_noticed(s, &p->base, x, PD_ON_DOMAIN, 0);
        pd_subscribe_noticed(s, &p->base, y, PD_ON_DOMAIN, 0);
    } else {
        pd_subscribe_all(s, &p->base, (pd_var *const[]){x, y}, 2, PD_ON_DOMAIN);
    }
    return pd_post(s, &p->base);
}

/* What is left when one of the three is fixed. */
PD_INLINE pd_status become_binary(pd_store *s, const ternary *p, int sign)
{
    if (!s->searching) {
        pd_term terms[] = {{pd_small(1), p->x}, {pd_small(1), p->y}, {pd_small(sign), p->z}};
        return pd_repost_linear(s, (pd_linear){terms, 3, PD_EQ, pd_small(p->c)}, NULL);
    }
    const bool z_is_fixed = pd_is_fixed(p->z);
    pd_var *const x = z_is_fixed || pd_is_fixed(p->y) ? p->x : p->y;
    pd_var *const y = z_is_fixed ? p->y : p->z;
    const int64_t c = p->c - (z_is_fixed ? sign * pd_min(p->z) : pd_min(x == p->x ? p->y : p->x));
    const int y_sign = z_is_fixed ? -1 : -sign;
    if (pd_is_fixed(x) || pd_is_fixed(y))
        return equalise(s, x, y_sign, y, c);
    PD_TRY(pd_post_offset(s, x, y_sign, y, c));
    return PD_ENTAILED;
}

/* Bounds consistent, until it becomes binary. */
PD_INLINE pd_status add(pd_store *s, const ternary *p, int sign)
{
    pd_var *const x = p->x;
    pd_var *const y = p->y;
    pd_var *const z = p->z;
    if (pd_is_fixed(x) || pd_is_fixed(y) || pd_is_fixed(z))
        return become_binary(s, p, sign);
    const int64_t least = sign > 0 ? p->c - pd_max(z) : p->c + pd_min(z);
    const int64_t most = sign > 0 ? p->c - pd_min(z) : p->c + pd_max(z);
    PD_TRY(pd_set_bounds(s, x, least - pd_max(y), most - pd_min(y)));
    PD_TRY(pd_set_bounds(s, y, least - pd_max(x), most - pd_min(x)));
    const int64_t min = pd_min(x) + pd_min(y);
    const int64_t max = pd_max(x) + pd_max(y);
    return sign > 0 ? pd_set_bounds(s, z, p->c - max, p->c - min)
                    : pd_set_bounds(s, z, min - p->c, max - p->c);
}

static pd_status ternary_propagate(pd_store *s, pd_prop *base)
{
    const ternary *const p = (const ternary *)base;
    return p->sign > 0 ? add(s, p, 1) : add(s, p, -1);
}

static void ternary_differences(pd_store *s, const pd_prop *base, pd_differences *graph)
{
    const ternary *const p = (const ternary *)base;
    pd_term terms[] = {{pd_small(1), p->x}, {pd_small(1), p->y}, {pd_small(p->sign), p->z}};
    pd_linear_differences(s, &(const pd_linear){terms, 3, PD_EQ, pd_small(p->c)}, graph);
}

static const pd_prop_type ternary_type = {.name = "ternary",
                                          .priority = PD_TERNARY,
                                          .propagate = ternary_propagate,
                                          .differences = ternary_differences};

pd_status pd_post_ternary(pd_store *s, pd_var *x, pd_var *y, int sign, pd_var *z, int64_t c)
{
    ternary *const p = PD_NEW_PROP(s, ternary, &ternary_type, 0);
    if (p == NULL)
        return PD_ERROR;
    *p = (ternary){p->base, x, y, z, c, sign};
    pd_subscribe_all(s, &p->base, (pd_var *const[]){x, y, z}, 3, PD_ON_BOUNDS);
    return pd_post(s, &p->base);
}
