/* A mirror's domain is written directly, and not through the store's trail. Whatever a run narrows
 * is undone before the next event comes. */
#include "learning/hosting/mirrors.h"

#include "learning/variables.h"

enum {
    WIDEST_ENCODED = 256
};

static void add_reflection(lcg_solver *l, lcg_side side, lcg_reflection reflection)
{
    lcg_listeners *const listeners = lcg_listeners_of(l, side);
    LCG_PUSH(l, listeners->reflections, reflection);
}

lcg_mirror *lcg_new_mirror(lcg_solver *l, lcg_view x)
{
    lcg_mirrors *const mirrors = l->mirrors;
    lcg_mirror *const m = lcg_alloc(l, 1, sizeof *m);
    m->x = x;
    m->var = pd_new_var(mirrors->store, pd_small(lcg_min(l, x)), pd_small(lcg_max(l, x)));
    if (m->var == NULL)
        lcg_abandon(l, LCG_OUT_OF_MEMORY);
    m->var->bits = 0;
    LCG_EXTEND(l, mirrors->by_id, mirrors->store->var_count);
    LCG_EXTEND(l, mirrors->roots, mirrors->store->var_count);
    mirrors->by_id.items[m->var->id] = m;
    mirrors->roots.items[m->var->id] = pd_bounds(m->var);
    if (!lcg_is_fixed(l, x)) {
        add_reflection(l, lcg_view_side(x), (lcg_reflection){m, .event = PD_ON_MIN});
        add_reflection(l, lcg_view_side(x) ^ 1, (lcg_reflection){m, .event = PD_ON_MAX});
    }
    return m;
}

void lcg_encode_mirror(lcg_solver *l, lcg_mirror *m)
{
    const int64_t span = pd_max(m->var) - pd_min(m->var);
    if (m->equals != NULL || span >= WIDEST_ENCODED)
        return;
    lcg_encode(l, m->x);
    m->first = pd_min(m->var);
    m->last = pd_max(m->var);
    m->equals = lcg_alloc(l, (size_t)span + 1, sizeof *m->equals);
    for (int64_t i = 0; i <= span; i++)
        m->equals[i] = lcg_equals(l, m->x, m->first + i);
    m->is_long = span >= 64;
    if (m->is_long)
        return;
    m->var->base = m->first;
    m->var->bits = pd_bit_range(0, span);
    for (int64_t i = 1; i < span; i++) {
        const lcg_literal is_lost = lcg_not(m->equals[i]);
        const uint64_t bit = UINT64_C(1) << i;
        if (lcg_is_true(l, is_lost))
            m->var->bits &= ~bit;
        else if (!lcg_is_false(l, is_lost))
            add_reflection(l, lcg_side_of(is_lost),
                           (lcg_reflection){m, lcg_value_of(is_lost), bit, PD_ON_HOLE});
    }
}

void lcg_wake_on_long_holes(lcg_solver *l, lcg_propagator *p, const lcg_mirror *m)
{
    for (int64_t value = m->first + 1; value < m->last; value++)
        lcg_wake_when(l, p, lcg_unequal(m, value), 0);
}

/* Narrows the image by the side's new bound, and says whether that is a change. A hole at an end is
 * left to the clause that moves the bound, and an emptied domain to the one that fails. */
PD_INLINE bool narrow(lcg_image *image, const lcg_reflection *r, int64_t bound)
{
    const lcg_mirror *const m = r->mirror;
    if (r->event == PD_ON_HOLE) {
        const uint64_t bits = image->bits;
        image->bits &= ~r->bit;
        return bound >= r->threshold && (bits & r->bit) != 0 && (bits & (r->bit - 1)) != 0 &&
               image->bits > r->bit;
    }
    if (r->event == PD_ON_MIN) {
        const int64_t min = lcg_offset(m->x) + bound;
        if (min <= image->min || min > image->max)
            return false;
        image->min = min;
        if (image->bits != 0) {
            image->bits &= UINT64_MAX << (min - m->first);
            image->min = m->first + pd_lowest_bit(image->bits);
        }
        return true;
    }
    const int64_t max = lcg_offset(m->x) - bound;
    if (max >= image->max || max < image->min)
        return false;
    image->max = max;
    if (image->bits != 0) {
        image->bits &= pd_bit_range(0, max - m->first);
        image->max = m->first + pd_highest_bit(image->bits);
    }
    return true;
}

static bool includes(lcg_image whole, lcg_image part)
{
    return whole.min <= part.min && whole.max >= part.max && (part.bits & ~whole.bits) == 0;
}

/* The latest runner is not woken by its own pruning. The mirrors may lack a part of that yet, so
 * its notice cannot tell whether any other change leaves a variable open. */
PD_INLINE bool wakes(const lcg_mirrors *mirrors, const lcg_mirror *m, const lcg_reader *reader,
                     pd_events events)
{
    const pd_arc *const arc = &reader->arc;
    if (reader->propagator->is_waiting || (arc->events & events) == 0)
        return false;
    if (reader->propagator == mirrors->runner) {
        if (m->run == mirrors->run && includes(lcg_image_of(m->var), m->left))
            return false;
        if ((events & PD_ON_FIX) != 0)
            return true;
    }
    return !arc->noticed || arc->prop->type->notice(mirrors->store, arc->prop, arc->tag, events);
}

__attribute__((noinline)) void lcg_reflect(lcg_solver *l, const lcg_listeners *listeners,
                                           uint32_t position)
{
    lcg_mirrors *const mirrors = l->mirrors;
    const int64_t bound = lcg_value_of(l->trail.items[position].literal);
    lcg_update_mirrors(mirrors);
    LCG_EACH(reflection, listeners->reflections) {
        const lcg_mirror *const m = reflection->mirror;
        pd_var *const var = m->var;
        lcg_image image = lcg_image_of(var);
        if (!narrow(&image, reflection, bound))
            continue;
        if (lcg_depth(l) == 0) {
            mirrors->roots.items[var->id] = (pd_range){pd_small(image.min), pd_small(image.max)};
        } else {
            LCG_PUSH(l, mirrors->changes, (lcg_change){var, lcg_image_of(var), position});
            mirrors->applied++;
        }
        lcg_show(var, image);
        const pd_events events = reflection->event | (image.min == image.max ? PD_ON_FIX : 0);
        l->statistics.ticks += m->readers.count + 2;
        LCG_EACH(reader, m->readers)
            if (wakes(mirrors, m, reader, events))
                lcg_schedule(l, reader->propagator);
    }
}

static void swap(lcg_change *change)
{
    const lcg_image shown = lcg_image_of(change->var);
    lcg_show(change->var, change->other);
    change->other = shown;
}

void lcg_turn_mirrors(lcg_mirrors *mirrors, uint32_t position)
{
    lcg_change *const changes = mirrors->changes.items;
    uint32_t applied = mirrors->applied;
    while (applied > 0 && changes[applied - 1].position >= position)
        swap(&changes[--applied]);
    while (applied < mirrors->changes.count && changes[applied].position < position)
        swap(&changes[applied++]);
    mirrors->applied = applied;
}

void lcg_backtrack_mirrors(lcg_mirrors *mirrors, uint32_t position)
{
    lcg_turn_mirrors(mirrors, position);
    mirrors->changes.count = mirrors->applied;
    mirrors->runner = NULL;
}

pd_status lcg_punch_holes(lcg_solver *l, const lcg_mirror *m, pd_var *var, uint32_t position)
{
    l->statistics.ticks += (uint64_t)(pd_max(var) - pd_min(var));
    PD_EACH_VALUE(value, var)
        if (lcg_was_true(l, lcg_unequal(m, value), position))
            PD_TRY(pd_remove(l->mirrors->store, var, value));
    return PD_OK;
}

static void because_of_holes(lcg_solver *l, const lcg_mirror *m, int64_t lo, int64_t hi,
                             uint32_t position)
{
    if (m->is_long) {
        for (int64_t value = lo; value <= hi; value++)
            if (lcg_was_true(l, lcg_unequal(m, value), position))
                lcg_because(l, lcg_unequal(m, value));
        return;
    }
    for (uint64_t lost = pd_bit_range(lo - m->first, hi - m->first) & ~m->var->bits; lost != 0;
         lost &= lost - 1)
        lcg_because(l, lcg_unequal(m, m->first + pd_lowest_bit(lost)));
}

void lcg_because_of_any_removal(lcg_solver *l, const lcg_mirror *m, int64_t lo, int64_t hi,
                                uint32_t position)
{
    const int64_t min = pd_min(m->var), max = pd_max(m->var);
    if (m->equals != NULL && lo == hi && lo >= m->first && lo <= m->last &&
        lcg_was_true(l, lcg_unequal(m, lo), position)) {
        lcg_because(l, lcg_unequal(m, lo));
        return;
    }
    if (lo < min)
        lcg_because(l, lcg_at_least(m->x, pd_lesser64(hi + 1, min)));
    if (hi > max)
        lcg_because(l, lcg_at_most(m->x, pd_greater64(lo - 1, max)));
    if (m->equals != NULL && lo < max && hi > min)
        because_of_holes(l, m, pd_greater64(lo, min), pd_lesser64(hi, max), position);
}
