/* x = c or x <= c under a control, for any variable. Domain consistent. */
#include "propagators/linear/forms.h"

typedef struct {
    pd_prop base;
    pd_control control;
    pd_var *x;
    int64_t c;
    pd_relation relation;
} test;

static inline bool is_decided(const pd_var *x, pd_relation relation, int64_t c)
{
    return relation == PD_EQ ? !pd_contains(x, c) || pd_is_fixed(x)
                             : pd_max(x) <= c || pd_min(x) > c;
}

/* For a decided test. */
static inline bool holds(const pd_var *x, pd_relation relation, int64_t c)
{
    return pd_max(x) <= c && (relation == PD_LE || pd_min(x) == c);
}

static pd_status test_propagate(pd_store *s, pd_prop *base)
{
    const test *const p = (const test *)base;
    const pd_relation relation = p->relation;
    if (!pd_is_fixed(p->control.var))
        return is_decided(p->x, relation, p->c)
                   ? pd_conclude(s, &p->control, holds(p->x, relation, p->c))
                   : PD_FIXPOINT;
    if (pd_is_imposed(&p->control))
        PD_TRY(relation == PD_EQ ? pd_fix(s, p->x, p->c) : pd_set_max(s, p->x, p->c));
    else if (pd_is_forbidden(&p->control))
        PD_TRY(relation == PD_EQ ? pd_remove(s, p->x, p->c) : pd_set_min(s, p->x, p->c + 1));
    return PD_ENTAILED;
}

static const pd_prop_type test_type = {
    .name = "test_iff", .priority = PD_BINARY, .propagate = test_propagate};

/* Fused, a test wakes only for its control, and x has a list of its tests. A change to x then
 * costs one pass over the constants that are undecided. Without the list `magic_sequence` takes
 * at least 74% more instructions, and with the propagator of wide.c at least 67% more. */

typedef struct test_block {
    struct test_block *older;
    uint64_t undecided;       /* backtrackable: bit i for entries[i] */
    uint64_t equalities;      /* the same bit is set for PD_EQ */
    uint64_t in_sequence;     /* and here if its constant is also entries[0].c + i */
    uint32_t count, capacity; /* backtrackable, as one word */
    struct {
        int64_t c;
        test *p;
    } entries[];
} test_block;

typedef struct {
    pd_fused base;
    pd_var *x;
    test_block *newest; /* backtrackable */
} test_list;

enum {
    FIRST_BLOCK = 2,
    LARGEST_BLOCK = 64
};

static inline pd_status conclude_test(pd_store *s, test *p)
{
    if (pd_is_entailed(&p->base))
        return PD_OK;
    pd_retire_if_idle(s, &p->base);
    return pd_conclude(s, &p->control, holds(p->x, p->relation, p->c));
}

/* Equalities with consecutive constants, as when values are counted, are one word of the domain. */
static inline uint64_t decided_tests(const pd_var *x, const test_block *block)
{
    const uint64_t undecided = block->undecided, in_sequence = undecided & block->in_sequence;
    if (pd_is_fixed(x))
        return undecided;
    uint64_t decided = in_sequence == 0 ? 0 : in_sequence & ~pd_word(x, block->entries[0].c);
    PD_EACH_BIT(i, undecided & block->equalities & ~in_sequence)
        decided |= (uint64_t)is_decided(x, PD_EQ, block->entries[i].c) << i;
    PD_EACH_BIT(i, undecided & ~block->equalities)
        decided |= (uint64_t)is_decided(x, PD_LE, block->entries[i].c) << i;
    return decided;
}

static pd_status list_propagate(pd_store *s, pd_prop *base)
{
    const test_list *const list = (const test_list *)base;
    for (test_block *block = list->newest; block != NULL; block = block->older) {
        const uint64_t decided = decided_tests(list->x, block);
        pd_spend(s, block->count / 8);
        if (decided != 0)
            PD_ASSIGN(s, block->undecided, block->undecided ^ decided);
        PD_EACH_BIT(i, decided)
            PD_TRY(conclude_test(s, block->entries[i].p));
    }
    return PD_FIXPOINT;
}

static size_t count_tests(const pd_prop *base, bool count_entailed)
{
    size_t count = 0;
    for (const test_block *block = ((const test_list *)base)->newest; block != NULL;
         block = block->older)
        for (uint32_t i = 0; i < block->count; i++)
            count += count_entailed || ((block->undecided >> i & 1) != 0 &&
                                        !pd_is_entailed(&block->entries[i].p->base));
    return count;
}

static const pd_prop_type list_type = {.name = "tests",
                                       .priority = PD_BINARY,
                                       .propagate = list_propagate,
                                       .multiplicity = count_tests};

static pd_status add_block(pd_store *s, test_list *list)
{
    const uint32_t doubled = list->newest == NULL ? FIRST_BLOCK : 2 * list->newest->capacity;
    const uint32_t capacity = doubled < LARGEST_BLOCK ? doubled : LARGEST_BLOCK;
    test_block *const block = pd_alloc(s, 1, sizeof *block + capacity * sizeof *block->entries);
    if (block == NULL)
        return PD_ERROR;
    *block = (test_block){.older = list->newest, .capacity = capacity};
    PD_ASSIGN(s, list->newest, block);
    return PD_OK;
}

static pd_status fuse(pd_store *s, test *p)
{
    test_list *const list =
        (test_list *)pd_fused_for(s, p->x, &list_type, sizeof *list, PD_ON_DOMAIN);
    if (list == NULL)
        return PD_ERROR;
    list->x = p->x;
    if (list->newest == NULL || list->newest->count == list->newest->capacity)
        PD_TRY(add_block(s, list));
    test_block *const block = list->newest;
    const uint64_t bit = UINT64_C(1) << block->count;
    PD_ASSIGN(s, block->undecided, block->undecided | bit);
    block->entries[block->count].c = p->c;
    const int64_t first = block->entries[0].c;
    const bool is_equality = p->relation == PD_EQ;
    const bool is_in_sequence = is_equality && p->c == first + block->count && pd_fits(first + 63);
    block->equalities = (block->equalities & ~bit) | (is_equality ? bit : 0);
    block->in_sequence = (block->in_sequence & ~bit) | (is_in_sequence ? bit : 0);
    pd_save(s, &block->count);
    block->entries[block->count++].p = p;
    return s->fault == PD_NO_FAULT ? PD_OK : PD_ERROR;
}

pd_status pd_post_reified_unary(pd_store *s, pd_var *x, pd_relation relation, int64_t c,
                                const pd_control *control)
{
    if (is_decided(x, relation, c)) {
        PD_TRY(pd_conclude(s, control, holds(x, relation, c)));
        return PD_OK;
    }
    test *const p = PD_NEW_PROP(s, test, &test_type, 0);
    if (p == NULL)
        return PD_ERROR;
    *p = (test){p->base, *control, x, c, relation};
    const bool fuses = pd_may_fuse(s) && x != control->var;
    if (!fuses)
        pd_subscribe(s, &p->base, x, relation == PD_EQ ? PD_ON_DOMAIN : PD_ON_BOUNDS);
    pd_subscribe(s, &p->base, control->var, PD_ON_FIX);
    return fuses ? fuse(s, p) : pd_post(s, &p->base);
}
