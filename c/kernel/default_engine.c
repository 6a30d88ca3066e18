/* The default engine: a queue of propagators for each priority.
 *
 * Queues push a bound along each path of a precedence graph in turn. So once a run has done more
 * work than there are propagators, it sweeps over the cheap ones, from old to new and back. Models
 * tend to post a chain in its order, and one sweep then does what took a round for each link. */
#include "kernel/bitset.h"
#include "kernel/engine.h"

enum {
    SWEPT_QUEUES = (1 << PD_QUADRATIC) - 1,
    WORDS_PER_RUN = 8 /* sweeps that pass more words than this for each propagator are given up */
};

/* The propagators that wait here still count as queued. */
typedef struct {
    size_t room, count;
    uint64_t *ids;
    pd_prop **by_id;
    size_t cursor;
    bool goes_back;
    int64_t credit; /* in words */
} sweep;

PD_INLINE void schedule_changes(pd_store *s)
{
    pd_events events = 0;
    for (const pd_var *x = pd_take_change(s, &events); x != NULL; x = pd_take_change(s, &events)) {
        const pd_arc *const end = x->arcs + x->arc_count;
        pd_spend(s, x->arc_count / 16);
        for (const pd_arc *arc = x->arcs; arc != end; arc++) {
            if ((arc->events & events) == 0)
                continue;
            if ((!arc->noticed || pd_arc_wakes(s, arc, events)) && arc->prop->link == NULL)
                pd_queues_append(&s->queues, arc->prop->priority, arc->prop);
        }
    }
}

/* Runs p, which still counts as queued, and schedules what it wakes. */
PD_INLINE pd_status revise(pd_store *s, pd_prop *p)
{
    const pd_status status = pd_execute_unpolled(s, p);
    if (status <= PD_OK) {
        p->link = NULL;
        PD_TRY(status);
    }
    schedule_changes(s);
    if (status == PD_FIXPOINT)
        p->link = NULL;
    return PD_OK;
}

/* The next waiting id from the cursor on, or `room` if the sweep has reached its end. */
static inline size_t next_in_sweep(sweep *w)
{
    size_t word = w->cursor / 64;
    const int64_t bit = (int64_t)(w->cursor % 64);
    uint64_t rest = w->ids[word] & (w->goes_back ? pd_bit_range(0, bit) : pd_bit_range(bit, 63));
    for (; rest == 0; rest = w->ids[word], w->credit--) {
        word = w->goes_back ? word - 1 : word + 1;
        if (word >= pd_words_for(w->room))
            return w->room;
    }
    return 64 * word + (size_t)(w->goes_back ? pd_highest_bit(rest) : pd_lowest_bit(rest));
}

/* Costly propagators wait until no cheap one does. Those that are newer than the sweep go first. */
static inline pd_prop *take_in_sweep(pd_store *s, sweep *w)
{
    while ((s->queues.busy & SWEPT_QUEUES) != 0) {
        pd_prop *const p = pd_queues_take(&s->queues);
        if (p->id >= w->room)
            return p;
        w->by_id[p->id] = p;
        pd_add_member(w->ids, p->id);
        w->count++;
    }
    w->credit += WORDS_PER_RUN;
    if (w->count == 0)
        return pd_queues_take(&s->queues);
    size_t id = 0;
    while ((id = next_in_sweep(w)) == w->room)
        w->goes_back = !w->goes_back;
    pd_drop_member(w->ids, id);
    w->count--;
    w->cursor = id;
    return w->by_id[id];
}

static pd_status serve_sweeps(pd_store *s, sweep *w)
{
    while ((w->count != 0 || s->queues.busy != 0) && w->credit > 0) {
        if (PD_UNLIKELY(--s->fuel < 0)) {
            PD_TRY(pd_check_progress(s));
            schedule_changes(s);
        }
        PD_TRY(revise(s, take_in_sweep(s, w)));
    }
    return PD_OK;
}

/* What still waits afterwards is back in the queues. */
static __attribute__((noinline)) pd_status run_in_sweeps(pd_store *s)
{
    const size_t room = (size_t)s->newest->id + 1, words = pd_words_for(room);
    sweep w = {.room = room,
               .ids = pd_scratch_zeros(s, words, sizeof *w.ids),
               .by_id = pd_scratch(s, room, sizeof(pd_prop *)),
               .credit = PD_FUEL + 2 * (int64_t)words};
    if (w.ids == NULL || w.by_id == NULL)
        return PD_ERROR;
    char *const floor = s->scratch_floor;
    s->scratch_floor = s->scratch.top;
    const pd_status status = serve_sweeps(s, &w);
    PD_EACH_MEMBER(id, words, w.ids)
        pd_queues_append(&s->queues, w.by_id[id]->priority, w.by_id[id]);
    s->scratch_floor = floor;
    pd_arena_release(&s->scratch, floor);
    return status;
}

/* The first poll of a run may come at once. */
static pd_status poll(pd_store *s)
{
    PD_TRY(pd_check_progress(s));
    schedule_changes(s);
    return s->polls == 2 + s->newest->id / PD_FUEL ? run_in_sweeps(s) : PD_OK;
}

PD_LINK_INLINE pd_status pd_run_default_engine(pd_store *s)
{
    schedule_changes(s);
    while (s->queues.busy != 0)
        PD_TRY(PD_UNLIKELY(--s->fuel < 0) ? poll(s) : revise(s, pd_queues_take(&s->queues)));
    return PD_OK;
}
