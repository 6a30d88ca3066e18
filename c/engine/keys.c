/* The value of a key. It ranges over all members of a container, waiting or not. The members of a
 * container that gathers are the items that wait in it, so it may have none. */
#include "engine/container.h"

typedef struct {
    const pd_key *key;
    size_t level;
    size_t count; /* of the members that gave a value */
    pd_value value;
} aggregation;

static bool evaluate(const pd_item *item, const pd_key *key, size_t level, pd_value *value);

static int64_t saturated_sum(int64_t a, int64_t b)
{
    int64_t sum = 0;
    return __builtin_add_overflow(a, b, &sum) ? INT64_MAX : sum;
}

static bool counts_members(const aggregation *a)
{
    return a->level >= a->key->aggregate_count;
}

/* Tells whether more members are wanted. */
static bool add_member(aggregation *a, const pd_item *member)
{
    if (counts_members(a)) {
        a->count++;
        return true;
    }
    pd_value value;
    if (!evaluate(member, a->key, a->level + 1, &value))
        return true;
    const pd_aggregate aggregate = a->key->aggregates[a->level];
    const bool is_first = a->count++ == 0;
    if (!is_first && aggregate == PD_SUM)
        a->value.number = saturated_sum(a->value.number, value.number);
    else if (is_first || (pd_compare_values(value, a->value) < 0) == (aggregate == PD_MIN))
        a->value = value;
    return aggregate != PD_ANY;
}

/* Starts with the item whose turn is next. */
static void add_waiting_members(aggregation *a, const pd_container *c)
{
    if (c->layout == PD_CHAINED) {
        for (const pd_item *item = c->chain.first; item != NULL && add_member(a, item);)
            item = item->next;
    } else if (c->layout == PD_RANKED) {
        for (const pd_rank *rank = c->ranking.first; rank != NULL && add_member(a, rank->item);)
            rank = pd_ranking_next(rank);
    } else {
        PD_EACH_BIT(priority, c->bits.words[0])
            if (!add_member(a, c->slots[priority]))
                return;
    }
}

static bool evaluate(const pd_item *item, const pd_key *key, size_t level, pd_value *value)
{
    if (item->prop != NULL) {
        *value = key->kind == PD_KEY_SIZE
                     ? (pd_value){NULL, 1}
                     : pd_read_attribute(key->attribute, item->prop, item->seat->var);
        return true;
    }
    const pd_container *const c = (const pd_container *)item;
    aggregation a = {.key = key, .level = level};
    if (pd_gathers(item->node))
        add_waiting_members(&a, c);
    else if (counts_members(&a))
        a.count = c->member_count;
    else
        for (const pd_item *member = c->first_member; member != NULL && add_member(&a, member);)
            member = member->next_member;
    *value = counts_members(&a) ? (pd_value){NULL, (int64_t)a.count} : a.value;
    return a.count != 0;
}

pd_value pd_key_of(const pd_item *item)
{
    const pd_key *const key = &item->node->key;
    pd_value value = {NULL, 0};
    if (key->kind == PD_KEY_OWN_VALUE)
        value = ((const pd_container *)item)->value;
    else if (key->kind == PD_KEY_FIRST_ARC)
        value = pd_read_attribute(key->attribute, item->seat->prop, item->seat->var);
    else if (key->kind != PD_NO_KEY)
        evaluate(item, key, 0, &value);
    return value;
}
