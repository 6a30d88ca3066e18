#include "swipl/marks.h"

#include "kernel/trail_compaction.h"

/* Addresses are in words. If a difference is too large, the whole mark lies below the step. A step
 * with a run stands for so many marks that were merged into the one before. */
typedef union {
    uint32_t unit;
    struct {
        uint32_t is_whole : 1, domains : 4, words : 5, vars : 3, memory : 8, newest : 11;
    };
    struct {
        uint32_t : 1, run : 31; /* only with is_whole */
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

static pd_status make_room(pd_store *s, pd_marks *marks)
{
    const size_t needed = marks->length + WHOLE_UNITS + 1;
    if (PD_UNLIKELY(needed > marks->capacity)) {
        uint32_t *const units =
            pd_reserve(s, marks->units, &marks->capacity, needed, sizeof *units);
        if (units == NULL)
            return PD_ERROR;
        marks->units = units;
    }
    return PD_OK;
}

static inline void push(pd_marks *marks, const pd_mark *mark)
{
    const step taken = step_between(&marks->newest, mark);
    if (taken.is_whole) {
        memcpy(marks->units + marks->length, &marks->newest, sizeof *mark);
        marks->length += WHOLE_UNITS;
    }
    marks->units[marks->length++] = taken.unit;
    marks->newest = *mark;
    marks->count++;
}

pd_status pd_push_mark(pd_store *s, pd_marks *marks)
{
    pd_mark mark;
    PD_TRY(make_room(s, marks));
    const pd_status status = pd_take_mark(s, &mark);
    push(marks, &mark);
    return status;
}

static size_t newest_run(const pd_marks *marks)
{
    const step newest = {.unit = marks->units[marks->length - 1]};
    return newest.is_whole ? newest.run : 0;
}

/* Drops a mark, or a whole run of merged ones. */
static void drop_newest(pd_marks *marks)
{
    pd_mark *const mark = &marks->newest;
    const size_t run = newest_run(marks);
    const step taken = {.unit = marks->units[--marks->length]};
    marks->count -= run == 0 ? 1 : run;
    if (run != 0)
        return;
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

/* Afterwards the newest mark is number `count`, or the one that it was merged into. */
static void drop_down_to(pd_marks *marks, size_t count)
{
    while (marks->count > count + 1 || newest_run(marks) != 0)
        drop_newest(marks);
}

void pd_undo_marks(pd_store *s, pd_marks *marks, size_t count)
{
    drop_down_to(marks, count);
    pd_undo(s, &marks->newest);
    drop_newest(marks);
}

pd_status pd_merge_marks(pd_store *s, pd_marks *marks, size_t first, size_t end, size_t *length)
{
    const size_t later_count = marks->count - end;
    pd_mark *const later = pd_scratch(s, later_count, sizeof *later);
    if (later == NULL)
        return PD_ERROR;
    for (size_t i = later_count; i-- > 0; drop_newest(marks))
        later[i] = marks->newest;
    drop_down_to(marks, first);
    const pd_mark base = marks->newest;
    PD_TRY(pd_compact_trail(s, &base, later, later_count));
    *length = (size_t)later->domains - base.domains + later->words - base.words;

    step merged = {.is_whole = true};
    merged.run = (end - marks->count) & INT32_MAX;
    marks->units[marks->length++] = merged.unit;
    marks->count = end;
    for (size_t i = 0; i < later_count; i++) {
        PD_TRY(make_room(s, marks));
        push(marks, &later[i]);
    }
    return PD_OK;
}
