/* All different, domain consistent, by matching variables with values (support/assignment.h).
 * The matching of one run is the guess for the next, and needs no trailing.
 * Wakes on any change. Idempotent. Entailed once at most one variable is open. */
#include "kernel/primitive.h"
#include "propagators/distinct.h"
#include "propagators/support/assignment.h"
#include "propagators/support/components.h"

typedef struct {
    pd_var *var;
    int64_t mate; /* the value that it was last matched with, less the origin */
} member;

typedef struct {
    pd_prop base;
    int64_t origin; /* of the word that holds all domains, in the form that has one */
    size_t open;    /* the members from here on are fixed, and no longer matter */
    member members[];
} all_distinct;

static size_t close_member(member *members, size_t i, size_t open)
{
    const member closed = members[i];
    members[i] = members[--open];
    members[open] = closed;
    return open;
}

/* The form for domains within one word, and so for at most 64 variables. */

typedef struct {
    member *members;
    uint64_t domains[64];
    uint64_t matched;
    uint8_t owners[64]; /* of the matched values */
} word_matching;

/* A breadth-first search for an augmenting path from variable x. */
static bool augment(word_matching *m, size_t x)
{
    uint8_t queue[65], seekers[64];
    uint64_t seen = 0;
    size_t head = 0, tail = 0, y = x;
    while ((m->domains[y] & ~m->matched) == 0) {
        PD_EACH_BIT(value, m->domains[y] & ~seen) {
            seekers[value] = (uint8_t)y;
            queue[tail++] = m->owners[value];
        }
        seen |= m->domains[y];
        if (head == tail)
            return false;
        y = queue[head++];
    }
    /* Labeling tends to take low values, so a high one is the more lasting guess. */
    int64_t value = pd_highest_bit(m->domains[y] & ~m->matched);
    m->matched |= UINT64_C(1) << value;
    for (;;) {
        const int64_t left = m->members[y].mate;
        m->members[y].mate = value;
        m->owners[value] = (uint8_t)y;
        if (y == x)
            return true;
        value = left;
        y = seekers[left];
    }
}

static pd_status filter_in_word(pd_store *s, const all_distinct *p, word_matching *m, size_t open)
{
    uint64_t unmatched = 0, values = 0;
    m->matched = 0;
    for (size_t x = 0; x < open; x++) {
        const uint64_t bit = UINT64_C(1) << p->members[x].mate;
        values |= m->domains[x];
        if ((bit & m->domains[x] & ~m->matched) != 0) {
            m->matched |= bit;
            m->owners[p->members[x].mate] = (uint8_t)x;
        } else {
            unmatched |= pd_bit(x);
        }
    }
    PD_EACH_BIT(x, unmatched)
        if (!augment(m, x))
            return PD_FAILED;

    /* One free value stands for all, and leads everywhere. */
    const uint64_t free = values & ~m->matched, hub = free & -free;
    uint64_t successors[64], component[64];
    for (size_t x = 0; x < open; x++)
        successors[p->members[x].mate] = m->domains[x] | ((m->domains[x] & free) != 0 ? hub : 0);
    if (hub != 0)
        successors[pd_lowest_bit(hub)] = m->matched;
    if (pd_word_components(m->matched | hub, successors, component))
        return PD_OK;
    for (size_t x = 0; x < open; x++) {
        const uint64_t lost = m->domains[x] & ~free & ~component[p->members[x].mate];
        if (lost != 0)
            PD_TRY(pd_remove_word(s, p->members[x].var, p->origin, lost));
    }
    return PD_OK;
}

static pd_status propagate_in_word(pd_store *s, pd_prop *prop)
{
    all_distinct *const p = (all_distinct *)prop;
    word_matching m;
    m.members = p->members;
    size_t open = p->open;
    int least_size = 64;
    for (bool fixed_more = true; fixed_more;) {
        uint64_t taken = 0;
        for (size_t i = open; i-- > 0;) {
            if (!pd_is_fixed(p->members[i].var))
                continue;
            const uint64_t bit = UINT64_C(1) << (pd_min(p->members[i].var) - p->origin);
            if ((taken & bit) != 0)
                return PD_FAILED;
            taken |= bit;
            open = close_member(p->members, i, open);
        }
        for (size_t i = 0; i < open; i++) {
            const uint64_t domain = pd_word(p->members[i].var, p->origin);
            if ((domain & taken) != 0)
                PD_TRY(pd_remove_word(s, p->members[i].var, p->origin, taken));
            m.domains[i] = domain & ~taken;
            const int size = pd_count_bits(m.domains[i]);
            least_size = size < least_size ? size : least_size;
        }
        fixed_more = least_size == 1;
        least_size = fixed_more ? 64 : least_size;
    }
    if (open <= 1)
        return PD_ENTAILED;
    if (open != p->open)
        PD_ASSIGN(s, p->open, open);
    pd_spend(s, open);
    if ((size_t)least_size < open)
        PD_TRY(filter_in_word(s, p, &m, open));
    return PD_FIXPOINT;
}

/* The general form. It leaves fixed variables to the propagator of all_different. */

/* Only a set of k or more variables with k values in all, for k < open, prunes or fails. Moves
 * those whose domains are small enough for that to the front, and counts them. */
static pd_status select_tight(pd_store *s, member *members, size_t open, size_t *tight)
{
    size_t *const sizes = pd_scratch(s, open, sizeof *sizes);
    size_t *const with_size = pd_scratch_zeros(s, open + 1, sizeof *with_size);
    if (sizes == NULL || with_size == NULL)
        return PD_ERROR;
    for (size_t i = 0; i < open; i++) {
        sizes[i] = pd_size_up_to(s, members[i].var, open);
        with_size[sizes[i]]++;
    }
    size_t limit = 0;
    for (size_t k = 1, within = 0; k < open; k++) {
        within += with_size[k];
        limit = within >= k ? k : limit;
    }
    *tight = open;
    for (size_t i = open; i-- > 0;)
        if (sizes[i] > limit)
            *tight = close_member(members, i, *tight);
    return pd_poll(s, open);
}

/* Cuts the integers wherever a domain starts or stops, so that a part's values are all alike. */
static pd_status number_ranges(pd_store *s, pd_var *const *xs, size_t count,
                               pd_numbering *numbering)
{
    const pd_ranges all = pd_ranges_of(s, xs, count);
    pd_int *const cuts = pd_scratch(s, 2 * all.count, sizeof *cuts);
    if (cuts == NULL || s->fault != PD_NO_FAULT)
        return PD_ERROR;
    for (size_t k = 0; k < all.count; k++) {
        cuts[2 * k] = all.ranges[k].lo;
        cuts[2 * k + 1] = pd_succ(s, all.ranges[k].hi);
    }
    return pd_number(s, cuts, 2 * all.count, numbering);
}

static pd_status filter_tight(pd_store *s, member *members, size_t count, pd_set *saturated)
{
    pd_var **const xs = pd_scratch(s, count, sizeof *xs);
    uint32_t *const choices = pd_scratch(s, count, sizeof *choices);
    if (xs == NULL || choices == NULL)
        return PD_ERROR;
    for (size_t i = 0; i < count; i++)
        xs[i] = members[i].var;
    pd_numbering numbering;
    PD_TRY(number_ranges(s, xs, count, &numbering));
    uint32_t *const least = pd_scratch_zeros(s, numbering.count, sizeof *least);
    uint32_t *const most = pd_scratch(s, numbering.count, sizeof *most);
    if (least == NULL || most == NULL)
        return PD_ERROR;
    for (size_t index = 0; index < numbering.count; index++)
        most[index] = pd_part_size(s, &numbering, index, (uint32_t)count + 1);
    for (size_t i = 0; i < count; i++)
        choices[i] = pd_contains(xs[i], members[i].mate)
                         ? (uint32_t)pd_index_of(&numbering, pd_small(members[i].mate))
                         : PD_NO_CHOICE;
    const pd_assignment problem = {&numbering, least, most, xs, count, choices};
    PD_TRY(pd_filter_assignment(s, &problem, saturated));
    for (size_t i = 0; i < count; i++) {
        const pd_int mate = pd_part_start(&numbering, choices[i]);
        members[i].mate = pd_is_small(mate) ? mate.word : 0;
    }
    return PD_OK;
}

static pd_status propagate_anywhere(pd_store *s, pd_prop *prop)
{
    all_distinct *const p = (all_distinct *)prop;
    size_t open = p->open, tight = 0;
    for (size_t i = open; i-- > 0;)
        if (pd_is_fixed(p->members[i].var))
            open = close_member(p->members, i, open);
    if (open <= 1)
        return PD_ENTAILED;
    if (open != p->open)
        PD_ASSIGN(s, p->open, open);
    PD_TRY(select_tight(s, p->members, open, &tight));
    if (tight == 0)
        return PD_FIXPOINT;
    pd_set saturated = {0};
    PD_TRY(filter_tight(s, p->members, tight, &saturated));
    for (size_t i = tight; saturated.count != 0 && i < open; i++) {
        PD_TRY(pd_exclude(s, p->members[i].var, saturated));
        PD_TRY(pd_poll(s, saturated.count));
    }
    return PD_FIXPOINT;
}

static const pd_prop_type in_word_type = {
    .name = "all_distinct", .priority = PD_QUADRATIC, .propagate = propagate_in_word};
static const pd_prop_type anywhere_type = {
    .name = "all_distinct", .priority = PD_CUBIC, .propagate = propagate_anywhere};

pd_status pd_post_all_distinct(pd_store *s, pd_var **xs, size_t count)
{
    PD_TRY(pd_simplify_distinct(s, xs, &count));
    if (count == 0)
        return PD_OK;
    int64_t origin = 0;
    const bool in_word = pd_share_a_word(xs, count, &origin);
    if (in_word && count > 64)
        return PD_FAILED;
    if (!in_word)
        PD_TRY(pd_post_value_removal(s, xs, count));
    all_distinct *const p = PD_NEW_PROP(s, all_distinct, in_word ? &in_word_type : &anywhere_type,
                                        count * sizeof(member));
    if (p == NULL)
        return PD_ERROR;
    p->origin = in_word ? origin : 0;
    p->open = count;
    for (size_t i = 0; i < count; i++)
        p->members[i].var = xs[i];
    pd_subscribe_all(s, &p->base, xs, count, PD_ON_DOMAIN);
    PD_TRY(pd_post(s, &p->base));
    return p->base.repeats_a_variable ? PD_FAILED : PD_OK;
}

static pd_status post_all_distinct(pd_store *s, const pd_arg *args)
{
    return pd_post_all_distinct(s, args[0].vars, args[0].count);
}

const pd_primitive pd_all_distinct_primitives[] = {{"all_distinct", "X", post_all_distinct}, {0}};
