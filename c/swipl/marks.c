#include "swipl/marks.h"

/* Addresses are in words. If a difference is too large, the whole mark lies below the step. */
typedef union {
    uint32_t unit;
    struct {
        uint32_t is_whole : 1, domains : 4, words : 5, vars : 3, memory : 8, newest : 11;
    };
} step;

enum {
    WHOLE_UNITS = sizeof(pd_mark) / sizeof(uint32_t)
};

static uintptr_t words_between(const void *older, const void *newer)
{
    return ((uintptr_t)newer - (uintptr_t)older) / sizeof(uint64_t);
}

static void *words_before(const void *newer, uintptr_t words)
{
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the older address may be in another block
    return (void *)((uintptr_t)newer - words * sizeof(uint64_t));
}

static step step_between(const pd_mark *older, const pd_mark *newer)
{
    const uint32_t domains = newer->domains - older->domains;
    const uint32_t words = newer->words - older->words;
    const uint32_t vars = newer->vars - older->vars;
    const uintptr_t memory = words_between(older->memory, newer->memory);
    const uintptr_t newest = words_between(older->newest, newer->newest);
    if ((domains >> 4 | words >> 5 | vars >> 3 | memory >> 8 | newest >> 11) != 0 ||
        newer->hooks != older->hooks)
        return (step){.is_whole = true};
    return (step){.domains = domains & 0xFU,
                  .words = words & 0x1FU,
                  .vars = vars & 0x7U,
                  .memory = memory & 0xFFU,
                  .newest = newest & 0x7FFU};
}

pd_status pd_push_mark(pd_store *s, pd_marks *marks)
{
    const size_t needed = marks->length + WHOLE_UNITS + 1;
    if (PD_UNLIKELY(needed > marks->capacity)) {
        uint32_t *const units =
            pd_reserve(s, marks->units, &marks->capacity, needed, sizeof *units);
        if (units == NULL)
            return PD_ERROR;
        marks->units = units;
    }
    const pd_mark older = marks->newest;
    const pd_status status = pd_take_mark(s, &marks->newest);
    const step taken = step_between(&older, &marks->newest);
    if (taken.is_whole) {
        memcpy(marks->units + marks->length, &older, sizeof older);
        marks->length += WHOLE_UNITS;
    }
    marks->units[marks->length++] = taken.unit;
    marks->count++;
    return status;
}

static void drop_newest(pd_marks *marks)
{
    pd_mark *const mark = &marks->newest;
    const step taken = {.unit = marks->units[--marks->length]};
    marks->count--;
    if (taken.is_whole) {
        marks->length -= WHOLE_UNITS;
        memcpy(mark, marks->units + marks->length, sizeof *mark);
        return;
    }
    mark->domains -= taken.domains;
    mark->words -= taken.words;
    mark->vars -= taken.vars;
    mark->memory = words_before(mark->memory, taken.memory);
    mark->newest = words_before(mark->newest, taken.newest);
}

void pd_undo_marks(pd_store *s, pd_marks *marks, size_t count)
{
    while (marks->count > count + 1)
        drop_newest(marks);
    pd_undo(s, &marks->newest);
    drop_newest(marks);
}
