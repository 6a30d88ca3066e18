#include "engine/waking.h"

PD_INLINE void schedule_arc(pd_tree *tree, pd_seat *seat)
{
    if (seat->other != NULL || !seat->leaf->node->is_queued)
        pd_schedule_arc(tree, seat);
    else if (seat->leaf->state == PD_IDLE)
        pd_enqueue(&tree->base, seat->leaf);
}

void pd_wake_arc_by_arc(pd_reviser *r, pd_store *s, pd_var *x, pd_events events)
{
    const pd_tree_var *const v = x->engine_data;
    for (size_t i = 0; i < x->arc_count; i++)
        if (pd_arc_hears(s, &x->arcs[i], events) && pd_wake_by_arc(r, x->arcs[i].prop))
            schedule_arc((pd_tree *)r, v->seats[i]);
}

static void take_arcs(pd_reviser *r, pd_store *s)
{
    pd_for_changes(r, s, pd_wake_arc_by_arc);
}

PD_INLINE void wake_and_note_fixed(pd_reviser *r, pd_store *s, pd_var *x, pd_events events)
{
    pd_tree *const tree = (pd_tree *)r;
    if (x->arc_count != 0 && pd_is_fixed(x) && pd_stops_early(tree)) {
        pd_tree_var *const v = x->engine_data;
        v->var = x;
        v->next_fixed = tree->fixed;
        tree->fixed = v;
    }
    pd_wake_arc_by_arc(r, s, x, events);
}

static void take_and_note_fixed(pd_reviser *r, pd_store *s)
{
    pd_for_changes(r, s, wake_and_note_fixed);
}

PD_INLINE void schedule_propagator(pd_reviser *r, pd_prop *p)
{
    pd_item *const leaf = pd_record_of(p)->home;
    pd_make_wait((pd_tree *)r, leaf, leaf->seat);
}

PD_INLINE void wake_propagators(pd_reviser *r, pd_store *s, pd_var *x, pd_events events)
{
    pd_wake_propagators(r, s, x, events, schedule_propagator);
}

static void take_propagators(pd_reviser *r, pd_store *s)
{
    pd_for_changes(r, s, wake_propagators);
}

pd_change_taker *pd_change_taker_for(pd_waking waking)
{
    static pd_change_taker *const takers[] = {[PD_WAKE_ARCS] = take_arcs,
                                              [PD_WAKE_VARIABLES] = pd_take_variables,
                                              [PD_WAKE_AND_NOTE_FIXED] = take_and_note_fixed,
                                              [PD_WAKE_PROPAGATORS] = take_propagators,
                                              [PD_WAKE_INTO_QUEUES] = pd_take_into_queues,
                                              [PD_WAKE_INTO_BUCKETS] = pd_take_into_buckets};
    return takers[waking];
}
