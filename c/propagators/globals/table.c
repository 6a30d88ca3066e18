/* A tuple is a row of a relation, by the compact-table algorithm: the rows that the domains still
 * allow are a sparse bitset, and each value has the bitset of the rows that support it. A column
 * with too many values for such bitsets goes through the live rows instead.
 * Domain consistent, also with repeated variables. Wakes on any change. Idempotent.
 * Entailed once at most one variable is open. */
#include "propagators/globals/table.h"

#include "kernel/primitive.h"

enum {
    MOST_SUPPORTED_WORDS = 8, /* so that supports take at most 64 bytes for each cell */
    ROWS_FOR_A_SEARCH = 4     /* looking at so many costs as much as looking for one support */
};

/* A column, as all tuples share it. */
typedef struct {
    pd_column column;
    size_t index_words;
    uint64_t *supports; /* for each index, a bitset of rows; NULL if there are too many */
    pd_set values;      /* only while posting */
} shared_column;

typedef struct {
    pd_var *var;
    const shared_column *shared;
    uint64_t *known;    /* the indexes after the last run; without supports, their number */
    uint32_t *residues; /* for each index, the word in which it last had support */
} slot;

typedef struct {
    pd_prop base;
    size_t words; /* of a bitset of rows */
    uint64_t *live;
    uint32_t *order; /* the words of `live`; the first `nonzero` of them are not empty */
    size_t nonzero;
    uint64_t *mask; /* working space, by the places of `order`; shared by all tuples */
    size_t slot_count;
    slot slots[];
} table;

/* Keeps the live rows whose bit in the mask differs from `flip`. Which words change is too hard
 * to predict for a branch to pay. */
static void intersect(pd_store *s, table *p, uint64_t flip)
{
    uint64_t *const live = p->live;
    uint32_t *const order = p->order;
    size_t nonzero = p->nonzero;
    for (size_t k = nonzero; k-- > 0;) {
        const uint32_t word = order[k];
        const uint64_t kept = live[word] & (p->mask[k] ^ flip);
        PD_ASSIGN(s, live[word], kept);
        nonzero -= kept == 0;
        const size_t place = kept == 0 ? nonzero : k;
        order[k] = order[place];
        order[place] = word;
    }
    PD_ASSIGN(s, p->nonzero, nonzero);
}

/* The two functions below drop the rows that a variable has lost, and tell whether it changed. */
static bool update_by_supports(pd_store *s, table *p, const slot *x)
{
    const shared_column *const c = x->shared;
    uint64_t left[MOST_SUPPORTED_WORDS], lost[MOST_SUPPORTED_WORDS];
    int left_count = 0, lost_count = 0;
    for (size_t word = 0; word < c->index_words; word++) {
        left[word] = pd_indexes_left(&c->column.numbering, x->var, word, x->known[word]);
        lost[word] = x->known[word] ^ left[word];
        left_count += pd_count_bits(left[word]);
        lost_count += pd_count_bits(lost[word]);
        if (lost[word] != 0)
            PD_ASSIGN(s, x->known[word], left[word]);
    }
    if (lost_count == 0)
        return false;
    const bool by_lost = lost_count < left_count;
    const size_t nonzero = p->nonzero;
    uint64_t *const mask = p->mask;
    uint64_t so_far = 0;
    for (size_t word = 0; word < c->index_words; word++) {
        PD_EACH_BIT(bit, by_lost ? lost[word] : left[word]) {
            const uint64_t *const support = c->supports + (64 * word + bit) * p->words;
            for (size_t k = 0; k < nonzero; k++)
                mask[k] = (mask[k] & so_far) | support[p->order[k]];
            so_far = UINT64_MAX;
        }
    }
    intersect(s, p, by_lost ? UINT64_MAX : 0);
    return true;
}

static bool update_by_rows(pd_store *s, table *p, const slot *x)
{
    const pd_column *const c = &x->shared->column;
    const uint64_t size = pd_size_up_to(s, x->var, SIZE_MAX);
    if (size == x->known[0])
        return false;
    PD_ASSIGN(s, x->known[0], size);
    for (size_t k = 0; k < p->nonzero; k++) {
        const uint32_t *const cells = c->cells + 64 * (size_t)p->order[k];
        p->mask[k] = 0;
        PD_EACH_BIT(bit, p->live[p->order[k]])
            if (pd_has(x->var, pd_part_start(&c->numbering, cells[bit])))
                p->mask[k] |= pd_bit(bit);
    }
    intersect(s, p, 0);
    return true;
}

static bool is_supported(const table *p, const uint64_t *support, uint32_t *residue)
{
    if ((p->live[*residue] & support[*residue]) != 0)
        return true;
    for (size_t k = 0; k < p->nonzero; k++) {
        const uint32_t word = p->order[k];
        if ((p->live[word] & support[word]) != 0) {
            *residue = word;
            return true;
        }
    }
    return false;
}

static size_t count_live(const table *p)
{
    size_t rows = 0;
    for (size_t k = 0; k < p->nonzero; k++)
        rows += (size_t)pd_count_bits(p->live[p->order[k]]);
    return rows;
}

/* The indexes of the live rows, for a column whose indexes fit one word. */
static uint64_t live_indexes(const table *p, const pd_column *c)
{
    uint64_t indexes = 0;
    for (size_t k = 0; k < p->nonzero; k++) {
        const uint32_t *const cells = c->cells + 64 * (size_t)p->order[k];
        PD_EACH_BIT(bit, p->live[p->order[k]])
            indexes |= pd_bit(cells[bit]);
    }
    return indexes;
}

static uint64_t unsupported_indexes(const table *p, const slot *x, size_t word)
{
    uint64_t lost = 0;
    PD_EACH_BIT(bit, x->known[word]) {
        const size_t index = 64 * word + bit;
        if (!is_supported(p, x->shared->supports + index * p->words, &x->residues[index]))
            lost |= pd_bit(bit);
    }
    return lost;
}

/* The two functions below remove the values that no live row has. */
static pd_status filter_by_supports(pd_store *s, const table *p, const slot *x, size_t rows)
{
    const shared_column *const c = x->shared;
    const bool has_few_rows =
        c->index_words == 1 && rows <= ROWS_FOR_A_SEARCH * (size_t)pd_count_bits(x->known[0]);
    for (size_t word = 0; word < c->index_words; word++) {
        const uint64_t lost = has_few_rows ? x->known[0] & ~live_indexes(p, &c->column)
                                           : unsupported_indexes(p, x, word);
        if (lost != 0) {
            PD_ASSIGN(s, x->known[word], x->known[word] ^ lost);
            PD_TRY(pd_remove_index_word(s, &c->column.numbering, x->var, word, lost));
        }
    }
    return PD_OK;
}

static pd_status filter_by_rows(pd_store *s, const table *p, const slot *x)
{
    const pd_column *const c = &x->shared->column;
    uint64_t *const kept = pd_scratch_zeros(s, x->shared->index_words, sizeof *kept);
    if (kept == NULL)
        return PD_ERROR;
    for (size_t k = 0; k < p->nonzero; k++)
        PD_EACH_BIT(bit, p->live[p->order[k]])
            pd_add_member(kept, c->cells[64 * (size_t)p->order[k] + bit]);
    PD_TRY(pd_keep_indexes(s, &c->numbering, x->var, kept));
    PD_ASSIGN(s, x->known[0], pd_size_up_to(s, x->var, SIZE_MAX));
    return PD_OK;
}

static bool update(pd_store *s, table *p, const slot *x)
{
    return x->shared->supports != NULL ? update_by_supports(s, p, x) : update_by_rows(s, p, x);
}

/* Filters all variables but one, which may be NULL. */
static pd_status filter(pd_store *s, const table *p, const slot *spared)
{
    if (p->nonzero == 0)
        return PD_FAILED;
    const size_t rows = count_live(p);
    size_t open = 0;
    for (const slot *x = p->slots; x != p->slots + p->slot_count; x++) {
        if (x != spared && !pd_is_fixed(x->var))
            PD_TRY(x->shared->supports != NULL ? filter_by_supports(s, p, x, rows)
                                               : filter_by_rows(s, p, x));
        open += !pd_is_fixed(x->var);
    }
    pd_spend(s, p->slot_count * p->nonzero);
    return open <= 1 ? PD_ENTAILED : PD_FIXPOINT;
}

static pd_status propagate(pd_store *s, pd_prop *prop)
{
    table *const p = (table *)prop;
    const slot *changed = NULL;
    size_t changes = 0;
    for (const slot *x = p->slots; x != p->slots + p->slot_count && p->nonzero != 0; x++) {
        if (update(s, p, x)) {
            changed = x;
            changes++;
        }
    }
    /* A variable that changed alone took no support from its own values. */
    return changes == 0 ? PD_FIXPOINT : filter(s, p, changes == 1 ? changed : NULL);
}

static const pd_prop_type type = {.name = "table", .priority = PD_LINEAR, .propagate = propagate};

static pd_status share_column(pd_store *s, const pd_rows *relation, size_t place, shared_column *c)
{
    c->column = relation->columns[place];
    const pd_numbering *const numbering = &c->column.numbering;
    const size_t words = pd_words_for(relation->rows);
    c->index_words = pd_words_for(numbering->count);
    uint64_t *const used = pd_scratch_zeros(s, c->index_words, sizeof *used);
    if (c->index_words <= MOST_SUPPORTED_WORDS)
        c->supports = pd_alloc(s, numbering->count * words, sizeof *c->supports);
    if (used == NULL || s->fault != PD_NO_FAULT)
        return PD_ERROR;
    for (size_t row = 0; row < relation->rows; row++) {
        pd_add_member(used, c->column.cells[row]);
        if (c->supports != NULL)
            pd_add_member(c->supports + c->column.cells[row] * words, row);
    }
    for (size_t word = 0; word < c->index_words; word++) {
        PD_EACH_BIT(bit, used[word]) {
            const pd_int value = pd_part_start(numbering, 64 * word + bit);
            pd_set_append(s, &c->values, value, value);
        }
    }
    return pd_poll(s, relation->rows);
}

/* A slot that has yet to see that the variable lacks any of the column's indexes. */
static pd_status start_slot(pd_store *s, slot *x, pd_var *var, const shared_column *c)
{
    const size_t indexes = c->supports != NULL ? c->column.numbering.count : 0;
    *x = (slot){var, c, pd_alloc(s, 1 + indexes / 64, sizeof *x->known),
                pd_alloc(s, indexes, sizeof *x->residues)};
    if (x->known == NULL || x->residues == NULL)
        return PD_ERROR;
    pd_fill_members(x->known, indexes);
    return PD_OK;
}

/* Whether the live rows are all the combinations of the variables' values. */
static bool allows_all(pd_store *s, const table *p)
{
    const size_t rows = count_live(p);
    size_t combinations = 1;
    for (size_t i = 0; i < p->slot_count; i++)
        combinations =
            pd_product_up_to(combinations, pd_size_up_to(s, p->slots[i].var, rows + 1), rows + 1);
    return combinations == rows;
}

/* Fills in a draft of the propagator, and runs it. Each open variable keeps one slot. */
static pd_status start(pd_store *s, table *p, const pd_rows *relation, const shared_column *columns,
                       pd_var *const *tuple)
{
    const uint32_t *const first_places = pd_first_places(s, tuple, relation->arity);
    p->live = pd_alloc(s, p->words, sizeof *p->live);
    p->order = pd_alloc(s, p->words, sizeof *p->order);
    if (first_places == NULL || p->live == NULL || p->order == NULL)
        return PD_ERROR;
    bool repeats = false;
    for (size_t place = 0; place < relation->arity; place++)
        repeats |= first_places[place] != place;
    pd_fill_members(p->live, relation->rows);
    for (size_t row = 0; repeats && row < relation->rows; row++)
        if (!pd_row_suits(relation, row, first_places))
            pd_drop_member(p->live, row);
    p->nonzero = p->slot_count = 0;
    for (uint32_t word = 0; word < p->words; word++)
        if (p->live[word] != 0)
            p->order[p->nonzero++] = word;
    for (size_t place = 0; place < relation->arity; place++) {
        if (first_places[place] != place)
            continue;
        slot *const x = &p->slots[p->slot_count];
        PD_TRY(start_slot(s, x, tuple[place], &columns[place]));
        update(s, p, x);
        p->slot_count += !pd_is_fixed(x->var);
    }
    const pd_status status = filter(s, p, NULL);
    return status == PD_FIXPOINT && allows_all(s, p) ? PD_ENTAILED : status;
}

static pd_status post_draft(pd_store *s, const table *draft)
{
    const size_t slot_bytes = draft->slot_count * sizeof(slot);
    table *const p = PD_NEW_PROP(s, table, &type, slot_bytes);
    if (p == NULL)
        return PD_ERROR;
    const pd_prop base = p->base;
    memcpy(p, draft, sizeof *p + slot_bytes);
    p->base = base;
    for (size_t i = 0; i < p->slot_count; i++)
        pd_subscribe(s, &p->base, p->slots[i].var, PD_ON_DOMAIN);
    return pd_post(s, &p->base);
}

pd_status pd_post_table(pd_store *s, const pd_rows *relation, pd_var *const *xs, size_t count)
{
    const size_t arity = relation->arity, words = pd_words_for(relation->rows);
    shared_column *const columns = pd_alloc(s, arity, sizeof *columns);
    uint64_t *const mask = pd_alloc(s, words, sizeof *mask);
    /* The trail will name the draft's counter, so the draft must last too. */
    table *const draft = pd_alloc(s, 1, sizeof *draft + arity * sizeof(slot));
    if (columns == NULL || mask == NULL || draft == NULL)
        return PD_ERROR;
    draft->words = words;
    draft->mask = mask;
    for (size_t place = 0; place < arity; place++)
        PD_TRY(share_column(s, relation, place, &columns[place]));
    const pd_pair_table *pairs = NULL;
    if (arity == 2 && columns[0].index_words == 1 && columns[1].index_words == 1)
        pairs = pd_new_pair_table(s, relation);
    for (pd_var *const *tuple = xs; tuple != xs + count * arity; tuple += arity) {
        for (size_t place = 0; place < arity; place++)
            PD_TRY(pd_restrict(s, tuple[place], columns[place].values));
        if (pairs != NULL && tuple[0] != tuple[1]) {
            PD_TRY(pd_post_pair(s, pairs, tuple));
        } else {
            const pd_status status = start(s, draft, relation, columns, tuple);
            PD_TRY(status == PD_FIXPOINT ? post_draft(s, draft) : status);
        }
        PD_TRY(pd_poll(s, words));
    }
    return PD_OK;
}

/* table(Arity, Tuples, Rows), with the tuples appended, and the rows too. */
static pd_status post_table(pd_store *s, const pd_arg *args)
{
    if (pd_sign(args[0].value) <= 0)
        return PD_FAILED;
    const size_t arity = (size_t)args[0].value.word;
    if (args[1].count % arity != 0 || args[2].count % arity != 0)
        return PD_FAILED;
    if (args[1].count == 0 || args[2].count == 0)
        return args[1].count == 0 ? PD_OK : PD_FAILED;
    const pd_rows *const relation = pd_new_rows(s, args[2].values, arity, args[2].count / arity);
    return relation == NULL ? PD_ERROR
                            : pd_post_table(s, relation, args[1].vars, args[1].count / arity);
}

const pd_primitive pd_table_primitives[] = {{"table", "iXI", post_table}, {0}};
