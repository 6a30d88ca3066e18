/* A table of two columns, each with at most 64 indexes. An index has the word of its partners in
 * the other column, so that one pass over the smaller domain revises both. Without it the
 * benchmark `network` takes 2.3 times the instructions.
 * Domain consistent. Wakes on any change. Idempotent. Entailed once all pairs are allowed. */
#include "propagators/globals/table.h"

typedef struct {
    pd_numbering numbering;
    uint64_t *partners; /* for each index */
} side;

struct pd_pair_table {
    side sides[2];
};

typedef struct {
    pd_prop base;
    const pd_pair_table *table;
    pd_var *xs[2];
} pair;

static inline pd_status revise(pd_store *s, const side *sides, pd_var *const *xs)
{
    const uint64_t domains[2] = {pd_index_word(&sides[0].numbering, xs[0], 0),
                                 pd_index_word(&sides[1].numbering, xs[1], 0)};
    const bool small = pd_count_bits(domains[1]) < pd_count_bits(domains[0]), large = !small;
    uint64_t lonely = 0, reached = 0, reached_by_all = UINT64_MAX;
    PD_EACH_BIT(index, domains[small]) {
        const uint64_t partners = sides[small].partners[index] & domains[large];
        const uint64_t is_lonely = partners == 0;
        lonely |= is_lonely << index;
        reached |= partners;
        reached_by_all &= partners | -is_lonely;
    }
    PD_TRY(pd_remove_index_word(s, &sides[small].numbering, xs[small], 0, lonely));
    PD_TRY(
        pd_remove_index_word(s, &sides[large].numbering, xs[large], 0, domains[large] ^ reached));
    return reached == reached_by_all ? PD_ENTAILED : PD_FIXPOINT;
}

static pd_status propagate(pd_store *s, pd_prop *prop)
{
    const pair *const p = (pair *)prop;
    return revise(s, p->table->sides, p->xs);
}

static const pd_prop_type type = {.name = "table", .priority = PD_BINARY, .propagate = propagate};

const pd_pair_table *pd_new_pair_table(pd_store *s, const pd_rows *relation)
{
    pd_pair_table *const table = pd_alloc(s, 1, sizeof *table);
    for (size_t k = 0; table != NULL && k < 2; k++) {
        const pd_column *const own = &relation->columns[k], *const other =
                                                                &relation->columns[1 - k];
        uint64_t *const partners = pd_alloc(s, own->numbering.count, sizeof *partners);
        if (partners == NULL)
            return NULL;
        for (size_t row = 0; row < relation->rows; row++)
            partners[own->cells[row]] |= pd_bit(other->cells[row]);
        table->sides[k] = (side){own->numbering, partners};
    }
    return table;
}

pd_status pd_post_pair(pd_store *s, const pd_pair_table *table, pd_var *const *xs)
{
    const pd_status status = revise(s, table->sides, xs);
    if (status != PD_FIXPOINT)
        return status;
    pair *const p = PD_NEW_PROP(s, pair, &type, 0);
    if (p == NULL)
        return PD_ERROR;
    p->table = table;
    memcpy(p->xs, xs, sizeof p->xs);
    pd_subscribe_all(s, &p->base, xs, 2, PD_ON_DOMAIN);
    return pd_post(s, &p->base);
}
