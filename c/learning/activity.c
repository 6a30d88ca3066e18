/* A binary heap of atoms. An atom that is found decided leaves it, and comes back when the level on
 * which that was found is undone. */
#include "learning/activity.h"

#include "learning/watches.h"

#define DECAY 0.95
#define LARGEST_BUMP 1e100

#define SKIPPED UINT32_MAX

static void place_atom(lcg_activities *a, uint32_t place, uint32_t atom)
{
    a->heap.items[place - 1] = atom;
    a->atoms.items[atom].heap_place = place;
}

static double activity_at(const lcg_activities *a, uint32_t place)
{
    return a->atoms.items[a->heap.items[place - 1]].activity;
}

static void sift_up(lcg_activities *a, uint32_t place, uint32_t atom)
{
    const double activity = a->atoms.items[atom].activity;
    for (; place > 1 && activity_at(a, place / 2) < activity; place /= 2)
        place_atom(a, place, a->heap.items[place / 2 - 1]);
    place_atom(a, place, atom);
}

static void remove_top(lcg_activities *a)
{
    const uint32_t atom = a->heap.items[--a->heap.count], count = a->heap.count;
    const double activity = a->atoms.items[atom].activity;
    uint32_t place = 1;
    for (uint32_t child = 2; child <= count; child = 2 * place) {
        child += child < count && activity_at(a, child + 1) > activity_at(a, child);
        if (activity_at(a, child) <= activity)
            break;
        place_atom(a, place, a->heap.items[child - 1]);
        place = child;
    }
    place_atom(a, place, atom);
}

static void insert(lcg_solver *l, uint32_t atom)
{
    LCG_PUSH(l, l->activities.heap, atom);
    sift_up(&l->activities, l->activities.heap.count, atom);
}

void lcg_bump(lcg_solver *l, lcg_literal p, double weight)
{
    lcg_activities *const a = &l->activities;
    const lcg_literal rising = lcg_side_of(p) & 1 ? lcg_not(p) : p;
    lcg_need_lists(l, p);
    const uint32_t index =
        lcg_list_of(l, rising) - l->sides.items[lcg_side_of(rising)].first_list / 2;
    lcg_atom *const atom = &a->atoms.items[index];
    atom->activity += weight * a->bump;
    const bool is_new = atom->literal.word != rising.word;
    atom->literal = rising;
    if (atom->heap_place == 0 || (atom->heap_place == SKIPPED && is_new))
        insert(l, index);
    else if (atom->heap_place != SKIPPED)
        sift_up(a, atom->heap_place, index);
    l->statistics.ticks += 4;
}

void lcg_decay_activities(lcg_solver *l)
{
    lcg_activities *const a = &l->activities;
    a->bump /= DECAY;
    if (a->bump < LARGEST_BUMP)
        return;
    LCG_EACH(atom, a->atoms)
        atom->activity /= LARGEST_BUMP;
    a->bump /= LARGEST_BUMP;
}

bool lcg_most_active(lcg_solver *l, lcg_literal *p)
{
    lcg_activities *const a = &l->activities;
    while (a->heap.count != 0) {
        const uint32_t top = a->heap.items[0];
        *p = a->atoms.items[top].literal;
        if (lcg_is_open(l, *p))
            return true;
        remove_top(a);
        a->atoms.items[top].heap_place = lcg_depth(l) == 0 ? 0 : SKIPPED;
        if (lcg_depth(l) != 0)
            LCG_PUSH(l, a->skipped, top);
        l->statistics.ticks += 8;
    }
    return false;
}

void lcg_restore_atoms(lcg_solver *l, uint32_t count)
{
    lcg_activities *const a = &l->activities;
    l->statistics.ticks += 2 * (a->skipped.count - count);
    for (uint32_t i = count; i < a->skipped.count; i++)
        if (a->atoms.items[a->skipped.items[i]].heap_place == SKIPPED)
            insert(l, a->skipped.items[i]);
    a->skipped.count = count;
}
