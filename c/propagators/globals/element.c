/* element(Index, First, Entries, Result): Result is the entry at Index, counted from First.
 * Domain consistent. Wakes on any change, except to an entry that Index has lost, or that is open
 * and still has the value of a fixed Result. Idempotent.
 * Becomes an equality once Index is fixed. A list of constants is a function (tabulated.c). */
#include "kernel/primitive.h"
#include "propagators/globals/tabulated.h"
#include "propagators/linear/linear.h"

typedef struct {
    pd_prop base;
    pd_var *index, *result;
    pd_numbering positions;
    uint64_t *live; /* includes the positions that the index has, and is quicker to ask */
    pd_var *entries[];
} element;

static bool share_a_value(const pd_var *x, const pd_var *y)
{
    const pd_int last = pd_lesser(pd_wide_max(x), pd_wide_max(y));
    pd_int value = pd_greater(pd_wide_min(x), pd_wide_min(y));
    if (!pd_is_finite(value))
        return true;
    while (pd_le(value, last)) {
        const pd_int in_x = pd_wide_round_up(x, value);
        if (pd_lt(last, in_x))
            return false;
        value = pd_wide_round_up(y, in_x);
        if (pd_eq(value, in_x))
            return true;
    }
    return false;
}

/* Ranges often overlap, and the fewer are left the less there is to sort. */
static void unite(pd_store *s, pd_ranges *list, pd_range range)
{
    pd_range *const last = list->count == 0 ? NULL : &list->ranges[list->count - 1];
    if (last != NULL && pd_le(range.lo, last->hi) && pd_le(last->lo, range.hi))
        *last = (pd_range){pd_lesser(last->lo, range.lo), pd_greater(last->hi, range.hi)};
    else
        pd_add_range(s, list, range);
}

/* Whether x has a value of the result. If so, makes the list cover all those that it has. */
static bool reach(pd_store *s, pd_ranges *list, const pd_var *x, const pd_var *result)
{
    if (!share_a_value(x, result))
        return false;
    const pd_range common = {pd_greater(pd_wide_min(x), pd_wide_min(result)),
                             pd_lesser(pd_wide_max(x), pd_wide_max(result))};
    const pd_range *const last = list->count == 0 ? NULL : &list->ranges[list->count - 1];
    if (pd_is_interval(x)) {
        unite(s, list, common);
    } else if (last == NULL || pd_lt(common.lo, last->lo) || pd_lt(last->hi, common.hi)) {
        const pd_set domain = pd_domain(s, x);
        PD_EACH_RANGE(range, domain)
            unite(s, list, *range);
        pd_spend(s, domain.count);
    }
    return true;
}

static pd_status propagate(pd_store *s, pd_prop *prop)
{
    const element *const p = (element *)prop;
    pd_var *const result = p->result;
    int64_t base = 0;
    const bool in_word = pd_share_a_word(&result, 1, &base);
    const uint64_t wanted = in_word ? pd_word(result, base) : 0;
    uint64_t reached_word = 0;
    pd_ranges reached = {0};
    bool all_equal = pd_is_fixed(result);
    const pd_span words = pd_words_in_use(&p->positions, p->index);
    for (size_t word = words.first; word <= words.last; word++) {
        const uint64_t positions = pd_index_word(&p->positions, p->index, word);
        uint64_t lost = 0;
        PD_EACH_BIT(bit, positions) {
            const pd_var *const entry = p->entries[64 * word + bit];
            const uint64_t common = in_word ? pd_word(entry, base) & wanted : 0;
            reached_word |= common;
            if (in_word ? common != 0 : reach(s, &reached, entry, result))
                all_equal &= pd_is_fixed(entry);
            else
                lost |= pd_bit(bit);
        }
        PD_TRY(pd_remove_index_word(s, &p->positions, p->index, word, lost));
        if (p->live[word] != (positions ^ lost))
            PD_ASSIGN(s, p->live[word], positions ^ lost);
        PD_TRY(pd_poll(s, 16));
    }
    if (pd_is_fixed(p->index)) {
        const size_t position = pd_index_of(&p->positions, pd_wide_min(p->index));
        PD_TRY(pd_post_equal(s, p->entries[position], result));
        return PD_ENTAILED;
    }
    PD_TRY(in_word ? pd_keep_word(s, result, base, reached_word)
                   : pd_restrict(s, result, pd_set_of_ranges(s, reached.ranges, reached.count)));
    return all_equal ? PD_ENTAILED : PD_FIXPOINT;
}

static bool notice(pd_store *s, pd_prop *prop, uint32_t position, pd_events events)
{
    (void)s, (void)events;
    const element *const p = (element *)prop;
    const pd_var *const entry = p->entries[position];
    if (!pd_has_member(p->live, position) ||
        !pd_has(p->index, pd_part_start(&p->positions, position)))
        return false;
    return !pd_is_fixed(p->result) || pd_is_fixed(entry) || !pd_has(entry, pd_wide_min(p->result));
}

static const pd_prop_type type = {
    .name = "element", .priority = PD_LINEAR, .propagate = propagate, .notice = notice};

/* The entries as integers, or NULL if one is open or there is no memory. */
static pd_int *constant_entries(pd_store *s, pd_var *const *entries, size_t count)
{
    pd_int *const values = pd_scratch(s, count, sizeof *values);
    for (size_t i = 0; values != NULL && i < count; i++) {
        if (!pd_is_fixed(entries[i]))
            return NULL;
        values[i] = pd_wide_min(entries[i]);
    }
    return values;
}

static pd_var *lasting(pd_store *s, pd_var *x)
{
    return pd_is_fixed(x) ? pd_constant(s, pd_wide_min(x)) : x;
}

static pd_status post_element(pd_store *s, const pd_arg *args)
{
    pd_var *const index = args[0].var, *const result = args[3].var;
    pd_var *const *const entries = args[2].vars;
    const size_t count = args[2].count;
    if (count == 0)
        return PD_FAILED;
    pd_numbering positions;
    PD_TRY(pd_number_range(s, args[1].value, count, &positions));
    PD_TRY(pd_confine(s, &positions, index));
    if (pd_is_fixed(index))
        return pd_post_equal(s, entries[pd_index_of(&positions, pd_wide_min(index))], result);
    const pd_int *const values = constant_entries(s, entries, count);
    if (values != NULL)
        return pd_post_tabulated(s, &positions, index, values, result);

    element *const p = PD_NEW_PROP(s, element, &type, count * sizeof *entries);
    uint64_t *const live = pd_alloc(s, pd_words_for(count), sizeof *live);
    if (p == NULL || live == NULL)
        return PD_ERROR;
    pd_fill_members(live, count);
    p->live = live;
    p->index = index;
    p->result = lasting(s, result);
    p->positions = positions;
    pd_subscribe(s, &p->base, index, PD_ON_DOMAIN);
    pd_subscribe(s, &p->base, result, PD_ON_DOMAIN);
    for (size_t i = pd_next_index(&positions, index, 0); i < count;
         i = pd_next_index(&positions, index, i + 1)) {
        p->entries[i] = lasting(s, entries[i]);
        pd_subscribe_noticed(s, &p->base, entries[i], PD_ON_DOMAIN, (uint32_t)i);
    }
    return pd_post(s, &p->base);
}

/* The same for entries that are known to be integers, which then take a word each. */
static pd_status post_integer_element(pd_store *s, const pd_arg *args)
{
    if (args[2].count == 0)
        return PD_FAILED;
    pd_numbering positions;
    PD_TRY(pd_number_range(s, args[1].value, args[2].count, &positions));
    PD_TRY(pd_confine(s, &positions, args[0].var));
    if (pd_is_fixed(args[0].var))
        return pd_wide_fix(s, args[3].var,
                           args[2].values[pd_index_of(&positions, pd_wide_min(args[0].var))]);
    return pd_post_tabulated(s, &positions, args[0].var, args[2].values, args[3].var);
}

const pd_primitive pd_element_primitives[] = {
    {"element", "xiXx", post_element}, {"integer_element", "xiIx", post_integer_element}, {0}};
