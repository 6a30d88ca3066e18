#include "engine/admission.h"

#include "engine/groups.h"
#include "engine/placement.h"
#include "engine/waking.h"

static pd_status admit_arcs(pd_reviser *r, pd_store *s, pd_prop *p)
{
    pd_tree *const tree = (pd_tree *)r;
    for (const pd_own_arc *own = pd_record_of(p)->first_arc; own != NULL; own = own->next) {
        pd_tree_var *const v = own->var->engine_data;
        pd_seat **const seats = pd_reserve_pointers(s, v->seats, &v->seat_capacity, own->index);
        if (seats == NULL)
            return PD_ERROR;
        if (seats != v->seats)
            PD_ASSIGN(s, v->seats, seats);
        PD_TRY(pd_seat_arc(tree, p, own->var, 1, &seats[own->index]));
        pd_schedule_arc(tree, seats[own->index]);
    }
    return PD_OK;
}

static pd_status make_list(pd_tree *tree, pd_prop *p, const pd_var *x)
{
    pd_seat *seat = NULL;
    PD_TRY(pd_seat_arc(tree, p, x, 1, &seat));
    seat->group->has_had_arcs = true;
    PD_ASSIGN(tree->store, ((pd_tree_var *)x->engine_data)->list, (pd_container *)seat->leaf);
    return PD_OK;
}

static pd_status admit_into_lists(pd_reviser *r, pd_store *s, pd_prop *p)
{
    pd_tree *const tree = (pd_tree *)r;
    for (const pd_own_arc *own = pd_record_of(p)->first_arc; own != NULL; own = own->next) {
        const pd_tree_var *const v = own->var->engine_data;
        if (v->list == NULL)
            PD_TRY(make_list(tree, p, own->var));
        else if (own->index <= 1) /* later arcs leave the counts at their limit */
            pd_count_arcs(tree, v->list->item.seat->group, 1);
        PD_TRY(pd_reserve_waiting_bit(s, &v->list->bits, own->index));
        pd_add_member(v->list->bits.words, own->index);
        pd_schedule_list(r, v->list);
    }
    return PD_OK;
}

/* Gives p its home, by the seat that stands for all its arcs. NULL on error. */
static pd_seat *seat_whole(pd_tree *tree, pd_prop *p)
{
    pd_prop_record *const record = pd_record_of(p);
    pd_seat *seat = NULL;
    if (pd_seat_arc(tree, p, record->first_arc->var, (uint64_t)record->arity, &seat) != PD_OK)
        return NULL;
    record->home = seat->leaf;
    seat->group->has_had_arcs = true;
    if (seat->group->has_one_home && record->arity > 1) /* so the counts are at their limit */
        PD_ASSIGN(tree->store, tree->homes[seat->group - tree->description->groups], seat->leaf);
    return seat;
}

static pd_status admit_whole(pd_reviser *r, pd_store *s, pd_prop *p)
{
    (void)s;
    pd_seat *const seat = seat_whole((pd_tree *)r, p);
    if (seat == NULL)
        return PD_ERROR;
    pd_schedule_arc((pd_tree *)r, seat);
    return PD_OK;
}

/* The home of all propagators of p's group, or NULL. */
PD_INLINE pd_item *known_home(const pd_tree *tree, const pd_prop *p)
{
    size_t index = 0;
    for (const pd_group *group = tree->description->groups;
         group->test.kind != PD_TEST_TRUE && pd_test_arc(&group->test, p, NULL, PD_NOW) == PD_NO;
         group++)
        index++;
    return tree->top == NULL ? NULL : tree->homes[index];
}

PD_INLINE pd_status admit_threaded(pd_reviser *r, pd_prop *p,
                                   void (*schedule)(pd_reviser *, pd_prop *))
{
    pd_record_of(p)->home = known_home((pd_tree *)r, p);
    if (pd_record_of(p)->home == NULL && seat_whole((pd_tree *)r, p) == NULL)
        return PD_ERROR;
    schedule(r, p);
    return PD_OK;
}

static pd_status admit_into_queue(pd_reviser *r, pd_store *s, pd_prop *p)
{
    (void)s;
    return admit_threaded(r, p, pd_put_in_queue);
}

static pd_status admit_into_bucket(pd_reviser *r, pd_store *s, pd_prop *p)
{
    (void)s;
    return admit_threaded(r, p, pd_put_in_bucket);
}

pd_admitter *pd_admitter_for(pd_waking waking)
{
    static pd_admitter *const admitters[] = {[PD_WAKE_ARCS] = admit_arcs,
                                             [PD_WAKE_AND_NOTE_FIXED] = admit_arcs,
                                             [PD_WAKE_VARIABLES] = admit_into_lists,
                                             [PD_WAKE_PROPAGATORS] = admit_whole,
                                             [PD_WAKE_INTO_QUEUES] = admit_into_queue,
                                             [PD_WAKE_INTO_BUCKETS] = admit_into_bucket};
    return admitters[waking];
}
