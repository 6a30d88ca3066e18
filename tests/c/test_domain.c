/* Domains in all their forms, under random narrowing and undoing.
 *
 * The model cuts the integers into cells, most of them one value wide, and has a flag for each.
 * The widths decide which form the domain takes, and the origin which lane. */
#include "fixture.h"
#include "kernel/holes.h"
#include "numbers.h"

enum {
    MOST_CELLS = 150,
    DEEPEST = 8,
    STEPS = 40
};

typedef struct {
    bool has[MOST_CELLS];
} model;

static int cell_count;
static number lows[MOST_CELLS], highs[MOST_CELLS];
static pd_var *x;
static unsigned noticed;

static struct {
    long words, bitsets, trees, wide;
} forms_seen;

static void cut_into_cells(void)
{
    const number origins[] = {0, PD_LIMIT, -PD_LIMIT, POWER_OF_TWO(63), -POWER_OF_TWO(100), 1000};
    const number stretches[] = {1, 1, 30, 700, POWER_OF_TWO(40), POWER_OF_TWO(60)};
    static const int counts[] = {3, 20, 63, 64, 65, 66, MOST_CELLS, MOST_CELLS};
    const number stretch = ANY_OF(stretches);
    cell_count = ANY_OF(counts);
    number next = ANY_OF(origins) - check_between(-1, cell_count + 1);
    for (int i = 0; i < cell_count; i++) {
        lows[i] = next;
        next += check_between(0, 15) == 0 ? stretch : 1;
        highs[i] = next - 1;
    }
    if (check_between(0, 5) == 0)
        lows[0] = -ENDLESS;
    if (check_between(0, 5) == 0)
        highs[cell_count - 1] = ENDLESS;
}

/* The first cell of the model from `cell` on in the direction `step`; or one beyond the end. */
static int find_cell(const model *m, int cell, int step)
{
    while (cell >= 0 && cell < cell_count && !m->has[cell])
        cell += step;
    return cell;
}

static bool model_contains(const model *m, number value)
{
    int lo = 0;
    for (int hi = cell_count - 1; lo < hi;) {
        const int middle = (lo + hi) / 2;
        if (highs[middle] < value)
            lo = middle + 1;
        else
            hi = middle;
    }
    return m->has[lo] && lows[lo] <= value && value <= highs[lo];
}

static bool is_small(number n)
{
    return magnitude(n) <= PD_LIMIT;
}

static pd_int wide(number n)
{
    return from_number(store, n);
}

static void keep_cells(model *m, int from, int to, bool inside)
{
    for (int i = 0; i < cell_count; i++)
        m->has[i] &= (from <= i && i <= to) == inside;
}

/* Each kind of narrowing changes both the model and x, in either lane if the numbers allow. */

static pd_status narrow_bounds(model *m, bool in_words)
{
    const int from = (int)check_between(0, cell_count / 3);
    const int to = (int)check_between(cell_count / 2, cell_count - 1);
    const int first = check_between(0, 1) ? from : 0;
    const int last = check_between(0, 1) ? to : cell_count - 1;
    keep_cells(m, first, last, true);
    if (in_words && is_small(lows[first]) && is_small(highs[last]))
        return pd_set_bounds(store, x, (int64_t)lows[first], (int64_t)highs[last]);
    return pd_wide_set_bounds(store, x, wide(lows[first]), wide(highs[last]));
}

static pd_status remove_cells(model *m, bool in_words)
{
    const int first = (int)check_between(0, cell_count - 1);
    const int last = (int)check_between(first, check_between(0, 7) ? first : cell_count - 1);
    const number lo = lows[first], hi = highs[last];
    keep_cells(m, first, last, false);
    if (in_words && is_small(lo) && is_small(hi))
        return lo == hi ? pd_remove(store, x, (int64_t)lo)
                        : pd_remove_range(store, x, (int64_t)lo, (int64_t)hi);
    return pd_wide_remove_range(store, x, wide(lo), wide(hi));
}

static pd_status fix_to_cell(model *m, bool in_words)
{
    const int cell = (int)check_between(0, cell_count - 1);
    if (lows[cell] != highs[cell])
        return PD_OK;
    keep_cells(m, cell, cell, true);
    return in_words && is_small(lows[cell]) ? pd_fix(store, x, (int64_t)lows[cell])
                                            : pd_wide_fix(store, x, wide(lows[cell]));
}

static pd_status narrow_by_word(model *m, bool keeps)
{
    const number base = highs[check_between(0, cell_count - 2)] - check_between(0, 63);
    if (!is_small(base) || !is_small(base + 63))
        return PD_OK;
    uint64_t word = 0;
    for (int i = 0; i < cell_count; i++) {
        const bool is_in = lows[i] >= base && highs[i] <= base + 63 && check_between(0, 2) != 0;
        if (is_in)
            word |= pd_bit_range((int64_t)(lows[i] - base), (int64_t)(highs[i] - base));
        m->has[i] &= is_in == keeps;
    }
    return keeps ? pd_keep_word(store, x, (int64_t)base, word)
                 : pd_remove_word(store, x, (int64_t)base, word);
}

static pd_status narrow_by_set(model *m, bool keeps)
{
    pd_set set = {0};
    for (int i = 0; i < cell_count; i++) {
        const bool survives = check_between(0, 5) != 0;
        if (survives == keeps)
            pd_set_append(store, &set, wide(lows[i]), wide(highs[i]));
        m->has[i] &= survives;
    }
    return keeps ? pd_restrict(store, x, set) : pd_exclude(store, x, set);
}

static void check_ranges(const model *m)
{
    const pd_set domain = pd_domain(store, x);
    size_t count = 0;
    number size = 0;
    for (int first = find_cell(m, 0, 1); first < cell_count; count++) {
        int last = first;
        while (last + 1 < cell_count && m->has[last + 1])
            last++;
        CHECK(count < domain.count && is_number(domain.ranges[count].lo, lows[first]) &&
              is_number(domain.ranges[count].hi, highs[last]));
        size += pd_is_bounded(x) ? highs[last] - lows[first] + 1 : 0;
        first = find_cell(m, last + 1, 1);
    }
    CHECK_EQUAL(domain.count, count);
    CHECK_EQUAL(pd_is_interval(x), count == 1);
    CHECK_EQUAL(pd_is_fixed(x), size == 1);
    CHECK(is_number(pd_wide_size(store, x), pd_is_bounded(x) ? size : ENDLESS));
}

static void check_around_a_cell(const model *m)
{
    const int cell = (int)check_between(0, cell_count - 2);
    const number value = highs[cell];
    const int below = find_cell(m, cell, -1), above = find_cell(m, cell + 1, 1);
    CHECK_EQUAL(pd_wide_contains(x, wide(value)), m->has[cell]);
    if (below >= 0 && above < cell_count) {
        CHECK(is_number(pd_wide_round_down(x, wide(value)), highs[below]));
        CHECK(is_number(pd_wide_round_up(x, wide(value + 1)), lows[above]));
    }
    if (!is_small(value))
        return;
    CHECK_EQUAL(pd_contains(x, (int64_t)value), m->has[cell]);
    if (pd_has_small_bounds(x))
        CHECK_EQUAL(pd_next(x, (int64_t)value), above < cell_count ? lows[above] : INT64_MAX);
    const number base = value - check_between(0, 63);
    if (!is_small(base) || !is_small(base + 63))
        return;
    uint64_t word = 0;
    for (int bit = 0; bit < 64; bit++)
        word |= (uint64_t)model_contains(m, base + bit) << bit;
    CHECK_EQUAL(pd_word(x, (int64_t)base), word);
}

/* Bounds and fixing are announced exactly in the small lane; holes may be announced too often. */
static void check_events(const model *before, const model *after, bool was_small)
{
    noticed = 0;
    CHECK_EQUAL(pd_propagate(store), PD_OK);
    if (memcmp(before, after, sizeof *before) == 0) {
        CHECK_EQUAL(noticed, 0);
        return;
    }
    const int first = find_cell(after, 0, 1), last = find_cell(after, cell_count - 1, -1);
    unsigned events = (first != find_cell(before, 0, 1) ? PD_ON_MIN : 0U) |
                      (last != find_cell(before, cell_count - 1, -1) ? PD_ON_MAX : 0U) |
                      (lows[first] == highs[last] ? PD_ON_FIX : 0U);
    for (int i = first; i < last; i++)
        events |= before->has[i] != after->has[i] ? PD_ON_HOLE : 0U;
    if (pd_is_bounded(x))
        CHECK_EQUAL(noticed & events, events);
    if (was_small)
        CHECK_EQUAL(noticed | PD_ON_HOLE, events | PD_ON_HOLE);
}

static bool take_notice(pd_store *s, pd_prop *p, uint32_t tag, pd_events events)
{
    (void)s, (void)p, (void)tag;
    noticed |= events;
    return false;
}

static void count_form(void)
{
    const bool has_holes = x->bits == 0 && x->holes != NULL;
    forms_seen.words += x->bits != 0;
    forms_seen.bitsets += has_holes && x->holes->word_count != 0;
    forms_seen.trees += has_holes && x->holes->word_count == 0 && pd_has_small_bounds(x);
    forms_seen.wide += has_holes && !pd_has_small_bounds(x);
}

static void walk_at_random(void)
{
    static pd_status (*const narrowings[])(model *, bool) = {
        narrow_bounds, narrow_bounds, remove_cells,   remove_cells, remove_cells,
        remove_cells,  fix_to_cell,   narrow_by_word, narrow_by_set};
    static const pd_prop_type listener = {.name = "listener", .notice = take_notice};
    cut_into_cells();
    x = pd_new_var(store, wide(lows[0]), wide(highs[cell_count - 1]));
    pd_subscribe_noticed(store, PD_NEW_PROP(store, pd_prop, &listener, 0), x,
                         PD_ON_DOMAIN | PD_ON_FIX, 0);
    model now, saved[DEEPEST];
    pd_mark marks[DEEPEST];
    memset(&now, true, sizeof now);
    for (int step = 0, depth = 0; step < STEPS && !check_state.failing; step++) {
        if (depth == 0 || (depth < DEEPEST && check_between(0, 2) == 0)) {
            saved[depth] = now;
            marks[depth++] = new_mark();
        }
        const model before = now;
        const bool was_small = pd_has_small_bounds(x);
        const pd_status status = ANY_OF(narrowings)(&now, check_between(0, 1));
        CHECK_EQUAL(status, find_cell(&now, 0, 1) < cell_count ? PD_OK : PD_FAILED);
        if (status == PD_OK)
            check_events(&before, &now, was_small);
        if (status == PD_FAILED || check_between(0, 7) == 0) {
            depth = (int)check_between(1, depth);
            pd_undo(store, &marks[depth - 1]);
            now = saved[depth - 1];
        }
        pd_arena_release(&store->scratch, store->scratch_floor);
        check_ranges(&now);
        check_around_a_cell(&now);
        count_form();
    }
}

static void every_form_agrees_with_the_model(void)
{
    in_rounds(2000, walk_at_random);
    if (check_rounds(2000) >= 200)
        CHECK(forms_seen.words && forms_seen.bitsets && forms_seen.trees && forms_seen.wide);
}

static void many_holes_are_punched_and_undone(void)
{
    const int64_t holes = 20000;
    x = new_var(0, PD_LIMIT);
    const pd_mark mark = new_mark();
    for (int64_t i = 0; i < holes; i++)
        CHECK_EQUAL(pd_remove(store, x, 2 * (i * 7919 % holes) + 1), PD_OK);
    CHECK_EQUAL(pd_domain(store, x).count, holes + 1);
    CHECK_EQUAL(pd_remove_range(store, x, 2, 2 * holes - 2), PD_OK);
    CHECK_EQUAL(pd_next(x, 0), 2 * holes);
    pd_undo(store, &mark);
    CHECK_EQUAL(pd_size(x), PD_LIMIT + 1);
}

static void an_infinity_is_no_value(void)
{
    x = pd_new_var(store, PD_INF, PD_SUP);
    CHECK(!pd_wide_contains(x, PD_INF) && !pd_wide_contains(x, PD_SUP));
    CHECK_EQUAL(pd_wide_set_min(store, x, PD_SUP), PD_FAILED);
    CHECK_EQUAL(pd_wide_set_max(store, x, PD_INF), PD_FAILED);
    CHECK_EQUAL(pd_wide_remove_range(store, x, PD_INF, PD_SUP), PD_FAILED);
}

static void a_small_variable_takes_any_int64(void)
{
    x = new_var(-PD_LIMIT, PD_LIMIT);
    CHECK_EQUAL(pd_set_bounds(store, x, INT64_MIN, INT64_MAX), PD_OK);
    CHECK_EQUAL(pd_size(x), INT64_MAX);
    CHECK_EQUAL(pd_fix(store, x, INT64_MAX), PD_FAILED);
    CHECK_EQUAL(pd_remove_range(store, x, INT64_MIN, INT64_MAX), PD_FAILED);
    CHECK_EQUAL(pd_remove_range(store, x, INT64_MIN, PD_LIMIT - 1), PD_OK);
    CHECK(pd_is_fixed(x) && pd_min(x) == PD_LIMIT);
}

int main(void)
{
    RUN_IN_STORE(every_form_agrees_with_the_model);
    RUN_IN_STORE(many_holes_are_punched_and_undone);
    RUN_IN_STORE(an_infinity_is_no_value);
    RUN_IN_STORE(a_small_variable_takes_any_int64);
    return check_summary();
}
