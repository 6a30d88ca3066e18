/* Messages: arrays of words, and the reading of them. All ranks have the same byte order. */
#ifndef PD_CLUSTER_MESSAGE_H
#define PD_CLUSTER_MESSAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* All zeros is an empty message. Once it lacks memory it may only be freed. */
typedef struct {
    int64_t *words; /* malloc'ed */
    size_t count, capacity;
    bool lacks_memory;
} pd_message;

void pd_put_word(pd_message *m, int64_t word);

/* The number of bytes, and then the bytes, filled up with zeros to whole words. */
void pd_put_block(pd_message *m, const void *bytes, size_t size);

/* Reading never passes the end. After a fault, words are 0 and blocks are empty. */
typedef struct {
    const int64_t *next, *end;
    bool is_damaged;
} pd_reading;

static inline pd_reading pd_reading_of(const pd_message *m)
{
    return (pd_reading){m->words, m->count == 0 ? m->words : m->words + m->count, false};
}

/* Notes a fault unless the condition holds. Whether the reading is still sound. */
static inline bool pd_expect(pd_reading *r, bool condition)
{
    r->is_damaged |= !condition;
    return !r->is_damaged;
}

int64_t pd_take_word(pd_reading *r);

/* A word in 0..limit-1. */
size_t pd_take_below(pd_reading *r, size_t limit);

/* The number of the items that follow, each of which has at least one word. */
size_t pd_take_count(pd_reading *r);

/* The items of a block, which stay in the message. */
const void *pd_take_block(pd_reading *r, size_t item_size, size_t *count);

#endif
