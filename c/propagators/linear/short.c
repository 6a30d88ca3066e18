/* Equations of two or three unit terms, in the small lane. */
#include "propagators/linear/forms.h"

typedef struct {
    pd_prop base;
    pd_var *x, *y;
    int64_t c;
} binary;

typedef struct {
    pd_prop base;
    pd_var *x, *y, *z;
    int64_t c;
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
static inline pd_status keep_image(pd_store *s, pd_var *x, int sign, const pd_var *y, int64_t c)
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
static inline pd_status equalise(pd_store *s, pd_var *x, int sign, pd_var *y, int64_t c)
{
    if (needs_sets(x, y))
        return pd_equalise_sets(s, x, sign, y, pd_small(c));
    PD_TRY(keep_image(s, x, sign, y, c));
    PD_TRY(keep_image(s, y, sign, x, -sign * c));
    return pd_is_fixed(x) ? PD_ENTAILED : PD_FIXPOINT;
}

pd_status pd_equalise(pd_store *s, pd_var *x, pd_var *y, int64_t c)
{
    return equalise(s, x, 1, y, c);
}

static pd_status offset_propagate(pd_store *s, pd_prop *base)
{
    const binary *const p = (const binary *)base;
    return equalise(s, p->x, 1, p->y, p->c);
}

static pd_status mirror_propagate(pd_store *s, pd_prop *base)
{
    const binary *const p = (const binary *)base;
    return equalise(s, p->x, -1, p->y, p->c);
}

/* For long domains, whose holes are compared only when there are new ones. */
typedef struct {
    binary terms;
    int sign;
    uint64_t holes_agree; /* backtrackable */
} long_offset;

static bool long_offset_notice(pd_store *s, pd_prop *base, uint32_t tag, pd_events events)
{
    (void)tag;
    long_offset *const p = (long_offset *)base;
    if ((events & PD_ON_HOLE) != 0 && p->holes_agree)
        PD_ASSIGN(s, p->holes_agree, false);
    return true;
}

static pd_status long_offset_propagate(pd_store *s, pd_prop *base)
{
    long_offset *const p = (long_offset *)base;
    pd_var *const x = p->terms.x, *const y = p->terms.y;
    if (!p->holes_agree) {
        PD_ASSIGN(s, p->holes_agree, true);
        return equalise(s, x, p->sign, y, p->terms.c);
    }
    PD_TRY(keep_bounds_of_image(s, x, p->sign, y, p->terms.c));
    PD_TRY(keep_bounds_of_image(s, y, p->sign, x, -p->sign * p->terms.c));
    return pd_is_fixed(x) ? PD_ENTAILED : PD_FIXPOINT;
}

static void offset_differences(pd_store *s, const pd_prop *base, pd_differences *graph)
{
    const binary *const p = (const binary *)base;
    const int sign = base->type->notice != NULL                  ? ((const long_offset *)base)->sign
                     : base->type->propagate == offset_propagate ? 1
                                                                 : -1;
    pd_term terms[] = {{pd_small(1), p->x}, {pd_small(-sign), p->y}};
    pd_linear_differences(s, &(const pd_linear){terms, 2, PD_EQ, pd_small(p->c)}, graph);
}

static const pd_prop_type offset_type = {.name = "offset",
                                         .priority = PD_BINARY,
                                         .propagate = offset_propagate,
                                         .differences = offset_differences};

static const pd_prop_type mirror_type = {.name = "mirror",
                                         .priority = PD_BINARY,
                                         .propagate = mirror_propagate,
                                         .differences = offset_differences};

static const pd_prop_type long_offset_type = {.name = "offset",
                                              .priority = PD_BINARY,
                                              .propagate = long_offset_propagate,
                                              .notice = long_offset_notice,
                                              .notices_may_be_late = true,
                                              .differences = offset_differences};

static pd_status post_long_offset(pd_store *s, pd_var *x, int sign, pd_var *y, int64_t c)
{
    long_offset *const p = PD_NEW_PROP(s, long_offset, &long_offset_type, 0);
    if (p == NULL)
        return PD_ERROR;
    *p = (long_offset){{p->terms.base, x, y, c}, sign, false};
    pd_subscribe_noticed(s, &p->terms.base, x, PD_ON_DOMAIN, 0);
    pd_subscribe_noticed(s, &p->terms.base, y, PD_ON_DOMAIN, 0);
    return pd_post(s, &p->terms.base);
}

pd_status pd_post_offset(pd_store *s, pd_var *x, int sign, pd_var *y, int64_t c)
{
    if (pd_max(x) - pd_min(x) > LONGEST_SHORT && pd_max(y) - pd_min(y) > LONGEST_SHORT)
        return post_long_offset(s, x, sign, y, c);
    binary *const p = PD_NEW_PROP(s, binary, sign > 0 ? &offset_type : &mirror_type, 0);
    if (p == NULL)
        return PD_ERROR;
    *p = (binary){p->base, x, y, c};
    pd_subscribe_all(s, &p->base, (pd_var *const[]){x, y}, 2, PD_ON_DOMAIN);
    return pd_post(s, &p->base);
}

/* What is left of x + y + sign * z = c when one of the three is fixed. */
static pd_status become_binary(pd_store *s, const ternary *p, int sign)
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

/* x + y + sign * z = c. Bounds consistent, until it becomes binary. */
static inline pd_status add(pd_store *s, const ternary *p, int sign)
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

static pd_status plus_propagate(pd_store *s, pd_prop *base)
{
    return add(s, (const ternary *)base, -1);
}

static pd_status total_propagate(pd_store *s, pd_prop *base)
{
    return add(s, (const ternary *)base, 1);
}

static void ternary_differences(pd_store *s, const pd_prop *base, pd_differences *graph)
{
    const ternary *const p = (const ternary *)base;
    const int sign = base->type->propagate == total_propagate ? 1 : -1;
    pd_term terms[] = {{pd_small(1), p->x}, {pd_small(1), p->y}, {pd_small(sign), p->z}};
    pd_linear_differences(s, &(const pd_linear){terms, 3, PD_EQ, pd_small(p->c)}, graph);
}

static const pd_prop_type plus_type = {.name = "ternary",
                                       .priority = PD_TERNARY,
                                       .propagate = plus_propagate,
                                       .differences = ternary_differences};

static const pd_prop_type total_type = {.name = "total_of_three",
                                        .priority = PD_TERNARY,
                                        .propagate = total_propagate,
                                        .differences = ternary_differences};

pd_status pd_post_ternary(pd_store *s, pd_var *x, pd_var *y, int sign, pd_var *z, int64_t c)
{
    ternary *const p = PD_NEW_PROP(s, ternary, sign > 0 ? &total_type : &plus_type, 0);
    if (p == NULL)
        return PD_ERROR;
    *p = (ternary){p->base, x, y, z, c};
    pd_subscribe_all(s, &p->base, (pd_var *const[]){x, y, z}, 3, PD_ON_BOUNDS);
    return pd_post(s, &p->base);
}
