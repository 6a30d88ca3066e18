/* Marks, and going back to them. */
#include <stdlib.h>

#include "kernel/block.h"
#include "kernel/engine.h"

enum {
    FIRST_PAGE = 1 << 13
};

static pd_word_page *new_page(pd_store *s)
{
    const size_t below = s->word_capacity;
    const size_t bytes = pd_next_block_size(below * sizeof(pd_saved_word), FIRST_PAGE);
    const size_t capacity = (bytes - sizeof(pd_word_page)) / sizeof(pd_saved_word);
    const bool is_granted = below + capacity < UINT32_MAX && pd_may_grow(s, bytes);
    pd_word_page *const page = is_granted ? pd_new_block(bytes) : NULL;
    if (page == NULL)
        return NULL;
    *page = (pd_word_page){.older = s->page, .below = below, .capacity = capacity};
    if (s->page != NULL)
        s->page->newer = page;
    s->word_capacity += capacity;
    return page;
}

/* Without memory the newest entry is overwritten: the store is spoiled anyway. */
void pd_turn_page(pd_store *s)
{
    pd_word_page *const page =
        s->page != NULL && s->page->newer != NULL ? s->page->newer : new_page(s);
    if (page == NULL) {
        pd_raise(s, PD_OUT_OF_MEMORY);
        s->words_top = s->page == NULL ? NULL : s->words_end - 1;
        return;
    }
    s->page = page;
    s->words_top = page->words;
    s->words_end = page->words + page->capacity;
}

/* The trail must be empty. */
void pd_free_pages(pd_store *s)
{
    while (s->page != NULL) {
        pd_word_page *const newer = s->page->newer;
        free(s->page);
        s->page = newer;
    }
}

pd_status pd_reserve_domain_trail(pd_store *s, size_t var_count)
{
    const size_t count = (size_t)(s->domains_top - s->domains);
    if (count + var_count <= s->domain_capacity)
        return PD_OK;
    pd_saved_domain *const domains =
        pd_reserve(s, s->domains, &s->domain_capacity, count + var_count, sizeof *domains);
    if (domains == NULL)
        return PD_ERROR;
    s->domains = domains;
    s->domains_top = domains + count;
    return PD_OK;
}

pd_status pd_on_undo(pd_store *s, void (*undo)(pd_store *, void *), void *data)
{
    pd_undo_hook *const hooks =
        pd_reserve(s, s->hooks, &s->hook_capacity, s->hook_count + 1, sizeof *hooks);
    if (hooks == NULL)
        return PD_ERROR;
    s->hooks = hooks;
    hooks[s->hook_count++] = (pd_undo_hook){undo, data};
    return PD_OK;
}

PD_LINK_INLINE pd_status pd_take_mark(pd_store *s, pd_mark *mark)
{
    *mark = (pd_mark){.domains = (uint32_t)(s->domains_top - s->domains),
                      .words = (uint32_t)pd_saved_word_count(s),
                      .hooks = s->hook_count,
                      .vars = s->var_count,
                      .memory = s->memory.top,
                      .newest = s->newest};
    s->stamp = ++s->last_stamp;
    return pd_reserve_domain_trail(s, s->var_count);
}

static void forget_waiting_work(pd_store *s)
{
    pd_events events = 0;
    while (pd_take_change(s, &events) != NULL)
        ;
    if (s->engine != NULL)
        s->engine->clear(s->engine, s);
    else
        pd_queues_clear(&s->queues);
    s->note_count = 0;
}

static void restore_domains(pd_store *s, size_t count)
{
    const pd_saved_domain *saved = s->domains_top;
    for (size_t left = (size_t)(saved - s->domains) - count; left > 0; left--) {
        saved--;
        saved->var->min = saved->min;
        saved->var->max = saved->max;
        saved->var->bits = saved->bits;
        saved->var->stamp = saved->stamp;
    }
    s->domains_top = (pd_saved_domain *)saved;
}

static inline void restore_words_down_to(pd_store *s, pd_saved_word *last)
{
    for (const pd_saved_word *saved = s->words_top; saved != last;) {
        saved--;
        memcpy(saved->address, &saved->value, sizeof saved->value);
    }
    s->words_top = last;
}

static void restore_words(pd_store *s, size_t count)
{
    while (PD_UNLIKELY(count < s->page->below)) {
        restore_words_down_to(s, s->page->words);
        s->page = s->page->older;
        s->words_top = s->words_end = s->page->words + s->page->capacity;
    }
    restore_words_down_to(s, s->page->words + (count - s->page->below));
}

static void release_newer_objects(pd_store *s, const pd_mark *mark)
{
    while (s->hook_count > mark->hooks) {
        const pd_undo_hook hook = s->hooks[--s->hook_count];
        hook.undo(s, hook.data);
    }
    while (s->var_count > mark->vars) {
        pd_var *const x = s->vars[--s->var_count];
        if (x->arcs != x->first_arcs)
            free(x->arcs);
    }
    s->newest = mark->newest;
    pd_arena_release(&s->memory, mark->memory);
}

void pd_undo_and_drop(pd_store *s, const pd_mark *mark, uint64_t stamp)
{
    forget_waiting_work(s);
    restore_domains(s, mark->domains);
    restore_words(s, mark->words);
    if (s->memory.top != mark->memory || s->hook_count != mark->hooks)
        release_newer_objects(s, mark);
    s->stamp = stamp;
}

void pd_undo(pd_store *s, const pd_mark *mark)
{
    pd_undo_and_drop(s, mark, ++s->last_stamp);
}
