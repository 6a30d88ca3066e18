/* Disequations. They wait until one variable is left, and then remove one value from it. */
#include "propagators/linear_forms.h"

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

/* All disequalities of one variable x, fused. A neighbour must avoid x + offset + i for each bit i
 * of the mask, so the several disequalities of one pair are one operation on a word. */
typedef struct {
    pd_var *var;
    int32_t offset;
    uint32_t mask; /* backtrackable, in one word with the offset */
} neighbour;

typedef struct block {
    const struct block *older;
    size_t count; /* backtrackable */
    size_t capacity;
    neighbour neighbours[];
} block;

typedef struct {
    pd_fused base;
    const pd_var *x;
    block *newest; /* backtrackable */
} neighbourhood;

enum {
    MASK_BITS = 32,
    FIRST_BLOCK = 4,
    LARGEST_BLOCK = 128,
    LARGEST_OFFSET = 1 << 30
};

static pd_status avoid_large_value(pd_store *s, const neighbour *n, pd_int value)
{
    PD_EACH_BIT(bit, n->mask)
        PD_TRY(pd_wide_remove(s, n->var, pd_add(s, value, pd_small(n->offset + (int64_t)bit))));
    return PD_OK;
}

static pd_status neighbourhood_propagate(pd_store *s, pd_prop *base)
{
    const neighbourhood *const p = (const neighbourhood *)base;
    const int64_t value = pd_min(p->x);
    const bool is_large = !pd_is_within(p->x, PD_LIMIT / 2);
    for (const block *b = p->newest; b != NULL; b = b->older) {
        const neighbour *const end = b->neighbours + b->count;
        pd_spend(s, b->count / 4);
        for (const neighbour *n = b->neighbours; n != end; n++)
            PD_TRY(PD_UNLIKELY(is_large) ? avoid_large_value(s, n, pd_wide_min(p->x))
                                         : pd_remove_word(s, n->var, value + n->offset, n->mask));
    }
    return PD_FIXPOINT;
}

static size_t neighbourhood_multiplicity(const pd_prop *base)
{
    const neighbourhood *const p = (const neighbourhood *)base;
    size_t count = 0;
    for (const block *b = p->newest; b != NULL && !pd_is_fixed(p->x); b = b->older)
        for (size_t i = 0; i < b->count; i++)
            if (!pd_is_fixed(b->neighbours[i].var))
                count += (size_t)pd_count_bits(b->neighbours[i].mask);
    return count;
}

static const pd_prop_type neighbourhood_type = {.name = "disequalities",
                                                .priority = PD_UNARY,
                                                .propagate = neighbourhood_propagate,
                                                .multiplicity = neighbourhood_multiplicity};

static bool join_last_neighbour(pd_store *s, block *b, const pd_var *y, int64_t offset)
{
    neighbour *const last = &b->neighbours[b->count - 1];
    if (last->var != y || offset < last->offset || offset >= last->offset + MASK_BITS)
        return false;
    pd_save(s, &last->offset);
    last->mask |= UINT32_C(1) << (offset - last->offset);
    return true;
}

/* y != x + offset, for when x is fixed. */
static pd_status add_neighbour(pd_store *s, pd_var *x, pd_var *y, int64_t offset)
{
    neighbourhood *const p =
        (neighbourhood *)pd_fused_for(s, x, &neighbourhood_type, sizeof *p, PD_ON_FIX);
    if (p == NULL)
        return PD_ERROR;
    p->x = x;
    block *b = p->newest;
    if (b != NULL && join_last_neighbour(s, b, y, offset))
        return PD_OK;
    if (b == NULL || b->count == b->capacity) {
        const size_t doubled = b == NULL ? FIRST_BLOCK : 2 * b->capacity;
        const size_t capacity = doubled < LARGEST_BLOCK ? doubled : LARGEST_BLOCK;
        b = pd_alloc(s, 1, sizeof *b + capacity * sizeof(neighbour));
        if (b == NULL)
            return PD_ERROR;
        *b = (block){.older = p->newest, .capacity = capacity};
        PD_ASSIGN(s, p->newest, b);
    }
    b->neighbours[b->count] =
        (neighbour){y, (int32_t)(offset - MASK_BITS / 2), UINT32_C(1) << MASK_BITS / 2};
    PD_ASSIGN(s, b->count, b->count + 1);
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

/* A sum that differs from a constant, in the narrow lane. */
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
