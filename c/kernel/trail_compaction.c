#include "kernel/trail_compaction.h"

#include <stdlib.h>

#include "kernel/variable.h"

/* Which entries are needed: the first for each address that is outside the young spans. */
typedef struct {
    pd_address_span *young; /* rising */
    size_t young_count;
    uintptr_t *seen; /* a hash set */
    int seen_bits;
} sieve;

static int compare_spans(const void *a, const void *b)
{
    const uintptr_t first = ((const pd_address_span *)a)->start,
                    second = ((const pd_address_span *)b)->start;
    return (first > second) - (first < second);
}

static pd_status start_sieve(pd_store *s, sieve *v, const pd_mark *base, size_t entries)
{
    v->young_count = pd_arena_spans_since(&s->memory, base->memory, NULL);
    v->young = pd_scratch(s, v->young_count + 1, sizeof *v->young);
    v->seen_bits = pd_highest_bit(entries + entries / 2 + 1) + 1;
    v->seen = pd_scratch(s, (size_t)1 << v->seen_bits, sizeof *v->seen);
    if (v->young == NULL || v->seen == NULL)
        return PD_ERROR;
    pd_arena_spans_since(&s->memory, base->memory, v->young);
    qsort(v->young, v->young_count, sizeof *v->young, compare_spans);
    memset(v->seen, 0, sizeof *v->seen << v->seen_bits);
    return PD_OK;
}

static bool is_young(const sieve *v, uintptr_t address)
{
    size_t lo = 0, hi = v->young_count;
    while (lo < hi) {
        const size_t middle = (lo + hi) / 2;
        if (address < v->young[middle].start)
            hi = middle;
        else if (address >= v->young[middle].end)
            lo = middle + 1;
        else
            return true;
    }
    return false;
}

static bool is_needed(const sieve *v, const void *place)
{
    const uintptr_t address = (uintptr_t)place;
    if (is_young(v, address))
        return false;
    const size_t mask = ((size_t)1 << v->seen_bits) - 1;
    size_t slot = address * UINT64_C(0x9E3779B97F4A7C15) >> (64 - v->seen_bits);
    for (; v->seen[slot] != 0; slot = (slot + 1) & mask)
        if (v->seen[slot] == address)
            return false;
    v->seen[slot] = address;
    return true;
}

/* Each gives the number of entries that it has dropped. */
static uint32_t compact_domains(pd_store *s, const sieve *v, size_t first, size_t end)
{
    pd_saved_domain *kept = s->domains + first;
    for (const pd_saved_domain *saved = kept; saved != s->domains_top; saved++)
        if (saved >= s->domains + end || is_needed(v, &saved->var->stamp))
            *kept++ = *saved;
    const uint32_t dropped = (uint32_t)(s->domains_top - kept);
    s->domains_top = kept;
    return dropped;
}

static uint32_t compact_words(pd_store *s, const sieve *v, size_t first, size_t end)
{
    const size_t count = pd_saved_word_count(s);
    while (first < s->page->below)
        s->page = s->page->older;
    const pd_word_page *page = s->page;
    s->words_top = s->page->words + (first - s->page->below);
    s->words_end = s->page->words + s->page->capacity;
    for (size_t i = first; i < count; i++) {
        if (i == page->below + page->capacity)
            page = page->newer;
        const pd_saved_word saved = page->words[i - page->below];
        if (i < end && !is_needed(v, saved.address))
            continue;
        if (s->words_top == s->words_end)
            pd_turn_page(s);
        *s->words_top++ = saved;
    }
    return (uint32_t)(count - pd_saved_word_count(s));
}

pd_status pd_compact_trail(pd_store *s, const pd_mark *base, pd_mark *later, size_t later_count)
{
    sieve v;
    PD_TRY(start_sieve(s, &v, base,
                       (size_t)later->domains - base->domains + later->words - base->words));
    const uint32_t domains = compact_domains(s, &v, base->domains, later->domains);
    const uint32_t words = compact_words(s, &v, base->words, later->words);
    for (size_t i = 0; i < later_count; i++) {
        later[i].domains -= domains;
        later[i].words -= words;
    }
    return PD_OK;
}
