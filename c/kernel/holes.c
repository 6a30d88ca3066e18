#include "kernel/holes.h"

enum {
    LONGEST_BITSET = 4096
};

/* The first position from `position` up whose bit, after xor with `flip`, is set; or the end. */
static int64_t scan_up(const pd_holes *holes, int64_t position, uint64_t flip)
{
    size_t index = (size_t)position / 64;
    uint64_t word = (holes->words[index] ^ flip) & pd_bit_range(position % 64, 63);
    while (word == 0) {
        if (++index == holes->word_count)
            return (int64_t)index * 64;
        word = holes->words[index] ^ flip;
    }
    return (int64_t)index * 64 + pd_lowest_bit(word);
}

static const pd_gap *gap_holding(const pd_holes *holes, pd_int value)
{
    const pd_gap *const gap = pd_gap_from(holes->gaps, value);
    return gap != NULL && pd_lt(gap->below, value) ? gap : NULL;
}

pd_int pd_holes_round_up(const pd_holes *holes, pd_int value)
{
    if (holes->word_count != 0)
        return pd_small(holes->base + scan_up(holes, value.word - holes->base, 0));
    const pd_gap *const gap = gap_holding(holes, value);
    return gap == NULL ? value : gap->above;
}

pd_int pd_holes_round_down(const pd_holes *holes, pd_int value)
{
    if (holes->word_count == 0) {
        const pd_gap *const gap = gap_holding(holes, value);
        return gap == NULL ? value : gap->below;
    }
    const int64_t position = value.word - holes->base;
    int64_t index = position / 64;
    uint64_t word = holes->words[index] & pd_bit_range(0, position % 64);
    while (word == 0)
        word = holes->words[--index];
    return pd_small(holes->base + index * 64 + pd_highest_bit(word));
}

pd_int pd_holes_run_end(const pd_holes *holes, pd_int value, pd_int max)
{
    if (holes->word_count == 0) {
        const pd_gap *const gap = pd_gap_from(holes->gaps, value);
        return gap == NULL ? max : pd_lesser(gap->below, max);
    }
    const int64_t end = holes->base + scan_up(holes, value.word - holes->base, UINT64_MAX) - 1;
    return end < max.word ? pd_small(end) : max;
}

void pd_holes_remove_word(pd_store *s, pd_holes *holes, int64_t base, uint64_t word)
{
    const uint64_t position = (uint64_t)(base + pd_lowest_bit(word) - holes->base);
    const uint64_t from_first = word >> pd_lowest_bit(word);
    const uint64_t spilled = from_first >> 1 >> (63 - position % 64);
    uint64_t *const words = &holes->words[position / 64];
    PD_ASSIGN(s, words[0], words[0] ^ from_first << position % 64);
    if (spilled != 0)
        PD_ASSIGN(s, words[1], words[1] ^ spilled);
}

/* The part of the positions from..to that lies in the word at `index`. */
static uint64_t part_in_word(int64_t index, int64_t from, int64_t to)
{
    return pd_bit_range(index == from / 64 ? from % 64 : 0, index == to / 64 ? to % 64 : 63);
}

uint64_t pd_holes_count_values(const pd_holes *holes, int64_t min, int64_t max)
{
    const uint64_t from = (uint64_t)(min - holes->base);
    const uint64_t to = (uint64_t)(max - holes->base);
    int count = -pd_count_bits(holes->words[from / 64] & ~(UINT64_MAX << from % 64)) -
                pd_count_bits(holes->words[to / 64] >> to % 64 >> 1);
    for (uint64_t index = from / 64; index <= to / 64; index++)
        count += pd_count_bits(holes->words[index]);
    return (uint64_t)count;
}

static pd_status create_holes(pd_store *s, pd_var *x)
{
    const bool is_short = pd_has_small_bounds(x) && x->max - x->min < LONGEST_BITSET;
    const size_t word_count = is_short ? (size_t)(x->max - x->min) / 64 + 1 : 0;
    pd_holes *const holes = pd_alloc(s, 1, sizeof *holes + word_count * sizeof(uint64_t));
    if (holes == NULL)
        return PD_ERROR;
    holes->store = s;
    holes->base = x->min;
    holes->word_count = word_count;
    memset(holes->words, 0xFF, word_count * sizeof(uint64_t));
    PD_ASSIGN(s, x->holes, holes);
    return PD_OK;
}

pd_status pd_holes_punch(pd_store *s, pd_var *x, pd_int below, pd_int above)
{
    if (x->holes == NULL)
        PD_TRY(create_holes(s, x));
    pd_holes *const holes = x->holes;
    if (holes->word_count == 0)
        return pd_add_gap(s, &holes->gaps, below, above);
    const int64_t from = below.word + 1 - holes->base;
    const int64_t to = above.word - 1 - holes->base;
    for (int64_t index = from / 64; index <= to / 64; index++) {
        const uint64_t kept = holes->words[index] & ~part_in_word(index, from, to);
        if (kept != holes->words[index])
            PD_ASSIGN(s, holes->words[index], kept);
    }
    return PD_OK;
}
