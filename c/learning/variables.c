/* An equality is tied to the bounds by three clauses, and a hole by one. */
#include "learning/variables.h"

#include "learning/clauses.h"

lcg_view lcg_new_var(lcg_solver *l, int64_t lo, int64_t hi)
{
    const lcg_side side = l->sides.count;
    if (lo == hi && side != 0)
        return lcg_constant(lo);
    if (side == LCG_SIDES)
        lcg_abandon(l, LCG_UNSUITED);
    LCG_PUSH(l, l->mins, lo);
    LCG_PUSH(l, l->mins, -hi);
    LCG_PUSH(l, l->sides, (lcg_side_state){.root_min = lo, .last_event = LCG_NO_EVENT});
    LCG_PUSH(l, l->sides, (lcg_side_state){.root_min = -hi, .last_event = LCG_NO_EVENT});
    LCG_PUSH(l, l->encodings, NULL);
    LCG_PUSH(l, l->phases, lo);
    lcg_spend(l, 8);
    return lcg_view_of(side, 0);
}

lcg_literal lcg_new_boolean(lcg_solver *l)
{
    return lcg_at_least(lcg_new_var(l, 0, 1), 1);
}

lcg_view lcg_truth_of(lcg_solver *l, lcg_literal p)
{
    if (!lcg_is_open(l, p))
        return lcg_constant(lcg_is_true(l, p));
    const lcg_view x = lcg_view_of(lcg_side_of(p), 1 - lcg_value_of(p));
    if (lcg_min(l, x) == 0 && lcg_max(l, x) == 1)
        return x;
    const lcg_view truth = lcg_new_var(l, 0, 1);
    lcg_add_equivalence(l, p, lcg_at_least(truth, 1));
    return truth;
}

static lcg_view variable_of(lcg_view x)
{
    return lcg_view_of(lcg_view_side(x) & ~1U, 0);
}

/* The value of the variable when the view has this one. */
static int64_t variable_value(lcg_view x, int64_t value)
{
    return lcg_view_side(x) & 1 ? lcg_offset(x) - value : value - lcg_offset(x);
}

static const lcg_encoding *encoding_of(const lcg_solver *l, lcg_view x)
{
    static const lcg_encoding none;
    const lcg_encoding *const encoding = l->encodings.items[lcg_view_side(x) / 2];
    return encoding == NULL ? &none : encoding;
}

static lcg_encoding *own_encoding(lcg_solver *l, lcg_view x)
{
    lcg_encoding **const place = &l->encodings.items[lcg_view_side(x) / 2];
    if (*place == NULL)
        *place = lcg_alloc(l, 1, sizeof **place);
    return *place;
}

/* The index of the first equality whose value is not lower. */
static uint32_t equality_from(const lcg_encoding *encoding, int64_t value)
{
    const lcg_equality *const items = encoding->equalities.items;
    uint32_t low = 0, high = encoding->equalities.count;
    if (high == 0 || value <= items[0].value)
        return 0;
    if (value - items[0].value < high && items[value - items[0].value].value == value)
        return (uint32_t)(value - items[0].value);
    while (low < high) {
        const uint32_t middle = (low + high) / 2;
        if (items[middle].value < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static pd_set holes_of(const lcg_encoding *encoding)
{
    return (pd_set){.ranges = encoding->holes.items, .count = encoding->holes.count};
}

static const pd_range *hole_at(const lcg_encoding *encoding, int64_t value)
{
    const pd_set holes = holes_of(encoding);
    const size_t i = holes.count == 0 ? 0 : pd_set_search(holes, pd_small(value));
    return i < holes.count && holes.ranges[i].lo.word <= value ? &holes.ranges[i] : NULL;
}

int64_t lcg_skip_hole(const lcg_solver *l, lcg_view x, int64_t value)
{
    const pd_range *const hole = hole_at(encoding_of(l, x), variable_value(x, value));
    if (hole == NULL)
        return value;
    return lcg_offset(x) + 1 + (lcg_view_side(x) & 1 ? -hole->lo.word : hole->hi.word);
}

/* Merges the range with the holes that it touches. */
static pd_range add_hole(lcg_solver *l, lcg_encoding *encoding, pd_range hole)
{
    const size_t first = pd_set_search(holes_of(encoding), pd_small(hole.lo.word - 1));
    LCG_RESERVE(l, encoding->holes, (size_t)encoding->holes.count + 1);
    pd_range *const holes = encoding->holes.items;
    size_t end = first;
    for (; end < encoding->holes.count && holes[end].lo.word <= hole.hi.word + 1; end++)
        hole = (pd_range){pd_lesser(hole.lo, holes[end].lo), pd_greater(hole.hi, holes[end].hi)};
    memmove(holes + first + 1, holes + end, (encoding->holes.count - end) * sizeof *holes);
    holes[first] = hole;
    encoding->holes.count = encoding->holes.count + 1 - (uint32_t)(end - first);
    return hole;
}

void lcg_remove_range(lcg_solver *l, lcg_view x, int64_t lo, int64_t hi)
{
    if (lo > hi || lo > lcg_max(l, x) || hi < lcg_min(l, x))
        return;
    if (lo <= lcg_min(l, x) || hi >= lcg_max(l, x)) {
        LCG_ADD_CLAUSE(l, lcg_at_most(x, lo - 1), lcg_at_least(x, hi + 1));
        return;
    }
    const int64_t a = variable_value(x, lo), b = variable_value(x, hi);
    const pd_range range = {pd_small(pd_lesser64(a, b)), pd_small(pd_greater64(a, b))};
    lcg_encoding *const encoding = own_encoding(l, x);
    const pd_range *const known = hole_at(encoding, range.lo.word);
    if (known != NULL && known->hi.word >= range.hi.word)
        return;
    const pd_range hole = add_hole(l, encoding, range);
    LCG_ADD_CLAUSE(l, lcg_at_most(variable_of(x), hole.lo.word - 1),
                   lcg_at_least(variable_of(x), hole.hi.word + 1));
    for (uint32_t i = equality_from(encoding, range.lo.word);
         i < encoding->equalities.count && encoding->equalities.items[i].value <= range.hi.word;
         i++)
        lcg_require(l, lcg_not(encoding->equalities.items[i].literal));
}

bool lcg_find_equals(const lcg_solver *l, lcg_view x, int64_t value, lcg_literal *p)
{
    const int64_t least = lcg_root_min(l, x), greatest = -lcg_root_min(l, lcg_minus(x));
    *p = LCG_FALSE;
    if (value < least || value > greatest)
        return true;
    const lcg_encoding *const encoding = encoding_of(l, x);
    const int64_t own = variable_value(x, value);
    const uint32_t i = equality_from(encoding, own);
    if (i < encoding->equalities.count && encoding->equalities.items[i].value == own)
        *p = encoding->equalities.items[i].literal;
    else if (value == least || value == greatest)
        *p = value == least ? lcg_at_most(x, value) : lcg_at_least(x, value);
    else
        return hole_at(encoding, own) != NULL;
    return true;
}

bool lcg_may_equal(const lcg_solver *l, lcg_view x, int64_t value)
{
    lcg_literal p;
    return !lcg_find_equals(l, x, value, &p) || !lcg_is_false(l, p);
}

static void add_equality(lcg_solver *l, lcg_view x, int64_t value, lcg_literal p)
{
    lcg_encoding *const encoding = own_encoding(l, x);
    const int64_t own = variable_value(x, value);
    const uint32_t i = equality_from(encoding, own);
    LCG_EXTEND(l, encoding->equalities, (size_t)encoding->equalities.count + 1);
    lcg_equality *const place = encoding->equalities.items + i;
    const size_t later = encoding->equalities.count - 1 - i;
    memmove(place + 1, place, later * sizeof *place);
    *place = (lcg_equality){own, p};
    lcg_spend(l, later / 8);
    lcg_add_implication(l, p, lcg_at_least(x, value));
    lcg_add_implication(l, p, lcg_at_most(x, value));
    LCG_ADD_CLAUSE(l, lcg_at_most(x, value - 1), lcg_at_least(x, value + 1), p);
}

lcg_literal lcg_equals(lcg_solver *l, lcg_view x, int64_t value)
{
    lcg_literal p;
    if (!lcg_find_equals(l, x, value, &p)) {
        p = lcg_new_boolean(l);
        add_equality(l, x, value, p);
    }
    return p;
}

void lcg_define_equals(lcg_solver *l, lcg_view x, int64_t value, lcg_literal p)
{
    lcg_literal known;
    if (lcg_find_equals(l, x, value, &known))
        lcg_add_equivalence(l, known, p);
    else
        add_equality(l, x, value, p);
}

void lcg_encode(lcg_solver *l, lcg_view x)
{
    if (lcg_max(l, x) - lcg_min(l, x) < 2 || encoding_of(l, x)->is_complete)
        return;
    own_encoding(l, x)->is_complete = true;
    LCG_EACH_VALUE(value, l, variable_of(x))
        lcg_equals(l, variable_of(x), value);
}

int64_t lcg_domain_size(lcg_solver *l, lcg_view x)
{
    const lcg_encoding *const encoding = encoding_of(l, x);
    const int64_t min = lcg_min(l, variable_of(x)), max = lcg_max(l, variable_of(x));
    int64_t size = max - min + 1;
    if (size <= 2)
        return size;
    LCG_EACH(hole, encoding->holes)
        if (hole->lo.word > min && hole->hi.word < max)
            size -= hole->hi.word - hole->lo.word + 1;
    const uint32_t first = equality_from(encoding, min + 1);
    uint32_t i = first;
    for (; i < encoding->equalities.count && encoding->equalities.items[i].value < max; i++) {
        const lcg_equality *const equality = &encoding->equalities.items[i];
        size -= lcg_is_false(l, equality->literal) &&
                (encoding->holes.count == 0 || hole_at(encoding, equality->value) == NULL);
    }
    l->statistics.ticks += (encoding->holes.count + i - first) / 2;
    return size;
}

void lcg_satisfy_in(int64_t *values, lcg_literal p)
{
    const lcg_view x = lcg_view_of(lcg_side_of(p), 0);
    if (!lcg_holds_in(values, p) && lcg_side_of(p) > 1)
        values[lcg_side_of(p) / 2] = variable_value(x, lcg_value_of(p));
}

void lcg_assign_in(const lcg_solver *l, int64_t *values, lcg_view x, int64_t value)
{
    if (lcg_view_side(x) <= 1)
        return;
    const int64_t own = pd_greater64(-LCG_LIMIT, pd_lesser64(variable_value(x, value), LCG_LIMIT));
    LCG_EACH(equality, encoding_of(l, x)->equalities)
        lcg_satisfy_in(values,
                       equality->value == own ? equality->literal : lcg_not(equality->literal));
    values[lcg_view_side(x) / 2] = own;
}
