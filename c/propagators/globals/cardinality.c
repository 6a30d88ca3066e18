/* cardinality(Xs, Keys, Counts): each key occurs in Xs as often as its count says. Xs may take
 * other values too.
 *
 * Counting bounds each count by the variables that have and that may take its key, and by the other
 * counts. That is all that cardinality_by_value does; cardinality goes on to make Xs domain
 * consistent with the bounds of the counts (support/assignment.h).
 * Wakes on any change to Xs and on the bounds of counts. Entailed once no open variable has a key.
 */
#include "kernel/primitive.h"
#include "propagators/linear/linear.h"
#include "propagators/support/assignment.h"

typedef struct {
    pd_var *count; /* NULL for a part that holds no key */
    int64_t taken; /* by the variables that are not open */
} part;

typedef struct {
    pd_prop base;
    pd_numbering numbering;
    part *parts;
    pd_var **xs;
    uint32_t *choices;
    size_t open; /* the variables before it were open when last counted */

    /* Working space, for the open variables. For each part: how many may take it, and how many
     * must and can. For each variable, if there are few: its indexes. */
    uint32_t *possible, *least, *most;
    uint64_t *domains;
    uint64_t *full, *needy; /* the parts that can take no more, and that need all they can get */
} cardinality;

static bool is_in_word(const cardinality *p)
{
    return p->numbering.count <= 64 && p->open <= PD_FEW_VARIABLES;
}

static void close_fixed(pd_store *s, cardinality *p)
{
    size_t open = p->open;
    for (size_t i = open; i-- > 0;) {
        pd_var *const x = p->xs[i];
        if (!pd_is_fixed(x))
            continue;
        part *const own = &p->parts[pd_index_of(&p->numbering, pd_wide_min(x))];
        PD_ASSIGN(s, own->taken, own->taken + 1);
        p->xs[i] = p->xs[--open];
        p->xs[open] = x;
        p->choices[i] = p->choices[open];
    }
    if (open != p->open)
        PD_ASSIGN(s, p->open, open);
}

static pd_status count_possible(pd_store *s, const cardinality *p)
{
    uint32_t *const possible = p->possible;
    memset(possible, 0, (p->numbering.count + 1) * sizeof *possible);
    if (is_in_word(p)) {
        /* Neighbours often have one domain, and are counted together. */
        for (size_t i = 0; i < p->open; i++)
            p->domains[i] = pd_index_word(&p->numbering, p->xs[i], 0);
        for (size_t i = 0, end = 0; i < p->open; i = end) {
            while (end < p->open && p->domains[end] == p->domains[i])
                end++;
            PD_EACH_BIT(index, p->domains[i])
                possible[index] += (uint32_t)(end - i);
        }
        return pd_poll(s, p->open);
    }
    char *const scratch = s->scratch.top;
    for (size_t i = 0; i < p->open; i++) {
        pd_span hull = pd_index_hull(&p->numbering, p->xs[i]);
        pd_spans list = {&hull, 1};
        if (!pd_is_interval(p->xs[i]))
            PD_TRY(pd_index_spans(s, &p->numbering, p->xs[i], &list));
        PD_EACH_SPAN(span, list) {
            possible[span->first]++;
            possible[span->last + 1]--;
        }
        if (s->scratch.top != scratch)
            pd_arena_release(&s->scratch, scratch);
    }
    for (size_t index = 1; index < p->numbering.count; index++)
        possible[index] += possible[index - 1];
    return pd_poll(s, p->open + p->numbering.count);
}

/* Narrows one count so that the open variables add between `least` and `most` to it. */
static pd_status bound_part(pd_store *s, const cardinality *p, size_t index, int64_t least,
                            int64_t most)
{
    const part own = p->parts[index];
    if (own.count != NULL) {
        PD_TRY(pd_set_bounds(s, own.count, own.taken + least, own.taken + most));
        least = pd_min(own.count) - own.taken;
        most = pd_max(own.count) - own.taken;
    }
    p->least[index] = (uint32_t)least;
    p->most[index] = (uint32_t)most;
    return PD_OK;
}

/* The open variables are shared out among the parts. */
static pd_status bound_counts(pd_store *s, const cardinality *p)
{
    int64_t unclaimed = (int64_t)p->open, excess = -unclaimed;
    for (size_t index = 0; index < p->numbering.count; index++) {
        PD_TRY(bound_part(s, p, index, 0, p->possible[index]));
        unclaimed -= p->least[index];
        excess += p->most[index];
    }
    if (unclaimed < 0 || excess < 0)
        return PD_FAILED;
    for (size_t index = 0; index < p->numbering.count; index++) {
        const int64_t least = p->least[index], most = p->most[index], slack = most - least;
        if (slack > excess || slack > unclaimed)
            PD_TRY(bound_part(s, p, index, slack > excess ? most - excess : least,
                              slack > unclaimed ? least + unclaimed : most));
    }
    return PD_OK;
}

static pd_status impose(pd_store *s, const pd_numbering *numbering, pd_var *x, size_t index)
{
    return pd_wide_set_bounds(s, x, pd_part_start(numbering, index),
                              pd_part_end(s, numbering, index));
}

/* The two functions below give a variable a needy part if it has one, and else remove the full. */
static pd_status settle_in_word(pd_store *s, const cardinality *p, size_t i)
{
    const uint64_t needy = p->domains[i] & p->needy[0];
    return needy != 0
               ? impose(s, &p->numbering, p->xs[i], (size_t)pd_lowest_bit(needy))
               : pd_remove_index_word(s, &p->numbering, p->xs[i], 0, p->domains[i] & p->full[0]);
}

static pd_status settle_anywhere(pd_store *s, const cardinality *p, pd_var *x)
{
    pd_spans list;
    PD_TRY(pd_index_spans(s, &p->numbering, x, &list));
    PD_EACH_SPAN(span, list) {
        const size_t needy = pd_next_member(p->needy, span->first, span->last);
        if (needy <= span->last)
            return impose(s, &p->numbering, x, needy);
        for (size_t first = span->first; first <= span->last; first = (first | 63) + 1) {
            const size_t last = (first | 63) < span->last ? 63 : span->last % 64;
            const uint64_t lost = p->full[first / 64] & pd_bit_range(first % 64, (int64_t)last);
            if (lost != 0)
                PD_TRY(pd_remove_index_word(s, &p->numbering, x, first / 64, lost));
        }
        PD_TRY(pd_poll(s, (span->last - span->first) / 64));
    }
    return PD_OK;
}

static pd_status settle_parts(pd_store *s, const cardinality *p)
{
    bool has_work = false;
    for (size_t word = 0; word < pd_words_for(p->numbering.count); word++) {
        uint64_t full = 0, needy = 0;
        for (size_t index = 64 * word; index / 64 == word && index < p->numbering.count; index++) {
            const uint64_t bit = p->possible[index] != 0 ? pd_bit(index) : 0;
            full |= p->most[index] == 0 ? bit : 0;
            needy |= p->least[index] == p->possible[index] ? bit : 0;
        }
        p->full[word] = full;
        p->needy[word] = needy;
        has_work |= (full | needy) != 0;
    }
    for (size_t i = 0; has_work && i < p->open; i++)
        PD_TRY(is_in_word(p) ? settle_in_word(s, p, i) : settle_anywhere(s, p, p->xs[i]));
    return PD_OK;
}

/* Gives PD_OK if counting changed a domain, so that cheaper propagators run before the next round.
 * Else sets `*live` to the number of parts that an open variable may take. */
static pd_status count_once(pd_store *s, cardinality *p, size_t *live)
{
    close_fixed(s, p);
    PD_TRY(count_possible(s, p));
    const uint64_t narrowings = s->narrowings;
    PD_TRY(bound_counts(s, p));
    PD_TRY(settle_parts(s, p));
    if (s->narrowings != narrowings)
        return PD_OK;
    bool key_is_live = false;
    for (size_t index = 0; index < p->numbering.count; index++) {
        *live += p->possible[index] != 0;
        key_is_live |= p->possible[index] != 0 && p->parts[index].count != NULL;
    }
    return key_is_live ? PD_FIXPOINT : PD_ENTAILED;
}

static pd_status propagate_by_value(pd_store *s, pd_prop *prop)
{
    size_t live = 0;
    return count_once(s, (cardinality *)prop, &live);
}

static pd_status propagate_by_flow(pd_store *s, pd_prop *prop)
{
    cardinality *const p = (cardinality *)prop;
    size_t live = 0;
    const pd_status counted = count_once(s, p, &live);
    if (counted != PD_FIXPOINT || live <= 2)
        return counted;
    const uint64_t narrowings = s->narrowings;
    const pd_assignment problem = {&p->numbering, p->least, p->most, p->xs, p->open, p->choices};
    PD_TRY(is_in_word(p) ? pd_filter_word_assignment(s, &problem, p->domains)
                         : pd_filter_assignment(s, &problem, NULL));
    return s->narrowings == narrowings ? PD_FIXPOINT : PD_OK;
}

static const pd_prop_type by_value_type = {
    .name = "cardinality_by_value", .priority = PD_QUADRATIC, .propagate = propagate_by_value};
static const pd_prop_type by_flow_type = {
    .name = "cardinality", .priority = PD_CUBIC, .propagate = propagate_by_flow};

/* Makes each key a part of its own, and leaves no value of the variables outside the parts. */
static pd_status number_keys(pd_store *s, const pd_arg *xs, const pd_arg *keys,
                             pd_numbering *numbering)
{
    pd_int *const cuts = pd_scratch(s, 2 * keys->count + 2, sizeof *cuts);
    if (cuts == NULL)
        return PD_ERROR;
    pd_int min = keys->values[0], max = min;
    for (size_t i = 0; i < xs->count; i++) {
        min = pd_lesser(min, pd_wide_min(xs->vars[i]));
        max = pd_greater(max, pd_wide_max(xs->vars[i]));
    }
    size_t count = 0;
    cuts[count++] = min;
    cuts[count++] = max;
    for (size_t k = 0; k < keys->count; k++) {
        cuts[count++] = keys->values[k];
        if (pd_lt(keys->values[k], max))
            cuts[count++] = pd_succ(s, keys->values[k]);
    }
    PD_TRY(pd_number(s, cuts, count, numbering));
    return pd_keep_numbering(s, numbering);
}

static pd_status place_counts(pd_store *s, const pd_numbering *numbering, const pd_arg *args,
                              part *parts)
{
    for (size_t k = 0; k < args[1].count; k++) {
        pd_var *const count = args[2].vars[k];
        part *const own = &parts[pd_index_of(numbering, args[1].values[k])];
        PD_TRY(pd_set_bounds(s, count, 0, (int64_t)args[0].count));
        if (own->count != NULL)
            PD_TRY(pd_post_equal(s, own->count, count));
        own->count = count;
    }
    return PD_OK;
}

static pd_status post_as(pd_store *s, const pd_prop_type *type, const pd_arg *args)
{
    const size_t count = args[0].count;
    if (args[1].count != args[2].count || args[1].count == 0)
        return args[1].count == args[2].count ? PD_OK : PD_FAILED;
    pd_numbering numbering;
    PD_TRY(number_keys(s, &args[0], &args[1], &numbering));
    part *const parts = pd_alloc(s, numbering.count, sizeof *parts);
    if (parts == NULL)
        return PD_ERROR;
    PD_TRY(place_counts(s, &numbering, args, parts));
    cardinality *const p = PD_NEW_PROP(s, cardinality, type, 0);
    if (p == NULL)
        return PD_ERROR;
    p->numbering = numbering;
    p->parts = parts;
    p->xs = pd_keep_vars(s, args[0].vars, count);
    p->choices = pd_alloc(s, count, sizeof *p->choices);
    p->open = count;
    p->possible = pd_alloc(s, numbering.count + 1, sizeof *p->possible);
    p->least = pd_alloc(s, numbering.count, sizeof *p->least);
    p->most = pd_alloc(s, numbering.count, sizeof *p->most);
    p->domains = pd_alloc(s, count < PD_FEW_VARIABLES ? count : PD_FEW_VARIABLES, sizeof(uint64_t));
    p->full = pd_alloc(s, pd_words_for(numbering.count), sizeof *p->full);
    p->needy = pd_alloc(s, pd_words_for(numbering.count), sizeof *p->needy);
    pd_subscribe_all(s, &p->base, args[0].vars, count, PD_ON_DOMAIN);
    pd_subscribe_all(s, &p->base, args[2].vars, args[2].count, PD_ON_BOUNDS);
    return pd_post(s, &p->base);
}

static pd_status post_cardinality(pd_store *s, const pd_arg *args)
{
    return post_as(s, &by_flow_type, args);
}

static pd_status post_cardinality_by_value(pd_store *s, const pd_arg *args)
{
    return post_as(s, &by_value_type, args);
}

const pd_primitive pd_cardinality_primitives[] = {
    {"cardinality", "VIV", post_cardinality},
    {"cardinality_by_value", "VIV", post_cardinality_by_value},
    {0}};
