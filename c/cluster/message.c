#include "cluster/message.h"

#include <stdlib.h>
#include <string.h>

static size_t words_for(size_t bytes)
{
    return (bytes + sizeof(int64_t) - 1) / sizeof(int64_t);
}

static bool make_room(pd_message *m, size_t more)
{
    if (!m->lacks_memory && m->capacity - m->count < more) {
        const size_t capacity = 2 * m->capacity + more;
        int64_t *const words = realloc(m->words, capacity * sizeof *words);
        m->lacks_memory = words == NULL;
        if (words != NULL)
            *m = (pd_message){words, m->count, capacity, false};
    }
    return !m->lacks_memory;
}

void pd_put_word(pd_message *m, int64_t word)
{
    if (make_room(m, 1))
        m->words[m->count++] = word;
}

void pd_put_block(pd_message *m, const void *bytes, size_t size)
{
    const size_t count = words_for(size);
    pd_put_word(m, (int64_t)size);
    if (count == 0 || !make_room(m, count))
        return;
    m->words[m->count + count - 1] = 0;
    memcpy(m->words + m->count, bytes, size);
    m->count += count;
}

int64_t pd_take_word(pd_reading *r)
{
    return pd_expect(r, r->next != r->end) ? *r->next++ : 0;
}

size_t pd_take_below(pd_reading *r, size_t limit)
{
    const uint64_t word = (uint64_t)pd_take_word(r);
    return pd_expect(r, word < limit) ? (size_t)word : 0;
}

size_t pd_take_count(pd_reading *r)
{
    return pd_take_below(r, (size_t)(r->end - r->next));
}

const void *pd_take_block(pd_reading *r, size_t item_size, size_t *count)
{
    const size_t size = pd_take_below(r, SIZE_MAX / 2);
    const int64_t *const items = r->next;
    *count = 0;
    if (pd_expect(r, size % item_size == 0 && words_for(size) <= (size_t)(r->end - r->next))) {
        *count = size / item_size;
        r->next += words_for(size);
    }
    return items;
}
