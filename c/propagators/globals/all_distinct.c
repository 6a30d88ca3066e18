/* All different, domain consistent, by matching variables with values (support/assignment.h).
 * Wakes on any change. Idempotent. Entailed once at most one variable is open. */
#include "kernel/primitive.h"
#include "propagators/globals/distinct.h"
#include "propagators/support/assignment.h"
#include "propagators/support/short_matching.h"

typedef struct {
    pd_prop base;
    int64_t origin; /* of the word that holds all domains, in the form that has one */
    size_t open;    /* the members from here on are fixed, and no longer matter */
    pd_matched_var members[];
} all_distinct;

static size_t close_member(pd_matched_var *members, size_t i, size_t open)
{
    const pd_matched_var closed = members[i];
    members[i] = members[--open];
    members[open] = closed;
    return open;
}

/* The form for domains within one word, and so for at most 64 variables. */
static pd_status propagate_in_word(pd_store *s, pd_prop *prop)
{
    all_distinct *const p = (all_distinct *)prop;
    uint64_t domains[64], saturated = 0;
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
            domains[i] = domain & ~taken;
            const int size = pd_count_bits(domains[i]);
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
    const pd_matching problem = {p->members, open, p->origin, domains};
    if ((size_t)least_size < open)
        PD_TRY(pd_filter_word_matching(s, &problem, &saturated));
    return PD_FIXPOINT;
}

/* The general form. It leaves fixed variables to the propagator of all_different. */

/* Only a set of k or more variables with k values in all, for k < open, prunes or fails. Moves
 * those whose domains are small enough for that to the front, and counts them. */
static pd_status select_tight(pd_store *s, pd_matched_var *members, size_t open, size_t *tight)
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

/* The two functions below filter the first `count` members, which are also in `xs`, and remove
 * the values that these use up from the other open ones. */
PD_INLINE pd_status filter_short(size_t words, pd_store *s, all_distinct *p, size_t count,
                                 int64_t origin)
{
    pd_matched_var *const members = p->members;
    uint64_t domains[PD_SHORT_MEMBERS * PD_SHORT_WORDS], saturated[PD_SHORT_WORDS];
    if (count > 64 * words)
        return PD_FAILED;
    for (size_t i = 0; i < count; i++)
        pd_domain_words(members[i].var, origin, words, domains + i * words);
    const pd_matching problem = {members, count, origin, domains};
    PD_TRY(words == 1 ? pd_filter_word_matching(s, &problem, saturated)
                      : pd_filter_short_matching(s, &problem, saturated));
    for (size_t k = 0; k < words; k++)
        for (size_t i = count; saturated[k] != 0 && i < p->open; i++)
            PD_TRY(pd_remove_word(s, members[i].var, origin + 64 * (int64_t)k, saturated[k]));
    return PD_OK;
}

static pd_status filter_anywhere(pd_store *s, all_distinct *p, pd_var *const *xs, size_t count)
{
    pd_matched_var *const members = p->members;
    pd_numbering numbering;
    PD_TRY(number_ranges(s, xs, count, &numbering));
    uint32_t *const least = pd_scratch_zeros(s, numbering.count, sizeof *least);
    uint32_t *const most = pd_scratch(s, numbering.count, sizeof *most);
    uint32_t *const choices = pd_scratch(s, count, sizeof *choices);
    if (least == NULL || most == NULL || choices == NULL)
        return PD_ERROR;
    for (size_t index = 0; index < numbering.count; index++)
        most[index] = pd_part_size(s, &numbering, index, (uint32_t)count + 1);
    for (size_t i = 0; i < count; i++)
        choices[i] = pd_contains(xs[i], members[i].mate)
                         ? (uint32_t)pd_index_of(&numbering, pd_small(members[i].mate))
                         : PD_NO_CHOICE;
    const pd_assignment problem = {&numbering, least, most, xs, count, choices};
    pd_set saturated = {0};
    PD_TRY(pd_filter_assignment(s, &problem, &saturated));
    for (size_t i = 0; i < count; i++) {
        const pd_int mate = pd_part_start(&numbering, choices[i]);
        members[i].mate = pd_is_small(mate) ? mate.word : 0;
    }
    for (size_t i = count; saturated.count != 0 && i < p->open; i++)
        PD_TRY(pd_exclude(s, members[i].var, saturated));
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
    pd_var **const xs = pd_scratch(s, tight, sizeof *xs);
    if (xs == NULL)
        return PD_ERROR;
    for (size_t i = 0; i < tight; i++)
        xs[i] = p->members[i].var;
    int64_t origin = 0;
    const size_t words = pd_words_spanned(xs, tight, &origin);
    PD_TRY(words == 1                ? filter_short(1, s, p, tight, origin)
           : words <= PD_SHORT_WORDS ? filter_short(PD_SHORT_WORDS, s, p, tight, origin)
                                     : filter_anywhere(s, p, xs, tight));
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
                                        count * sizeof(pd_matched_var));
    if (p == NULL)
        return PD_ERROR;
    p->origin = origin;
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
