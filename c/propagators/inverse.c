/* inverse(Xs, FirstX, Ys, FirstY): X at i is j exactly if Y at j is i, where the two lists count
 * their places from FirstX and FirstY. Each value that a variable loses takes its counterpart with
 * it, and a fixed variable fixes its counterpart. Wakes on any change. Not idempotent. */
#include "kernel/primitive.h"
#include "propagators/support/numbering.h"

typedef struct {
    pd_var *var;
    uint64_t *known; /* its indexes when last looked at; NULL stands for all */
    bool stale;      /* listed to be looked at; one left over from a failure does no harm */
} member;

typedef struct {
    pd_prop base;
    pd_numbering values[2]; /* of Xs, and of Ys */
    size_t count;
    uint32_t *stale;
    size_t stale_count;
    member members[]; /* Xs, then Ys */
} inverse;

static bool notice(pd_store *s, pd_prop *prop, uint32_t i, pd_events events)
{
    (void)s, (void)events;
    inverse *const p = (inverse *)prop;
    if (!p->members[i].stale)
        p->stale[p->stale_count++] = i;
    p->members[i].stale = true;
    return true;
}

static pd_status start_knowing(pd_store *s, member *x, size_t count)
{
    uint64_t *const known = pd_alloc(s, pd_words_for(count), sizeof *known);
    if (known == NULL)
        return PD_ERROR;
    pd_fill_members(known, count);
    PD_ASSIGN(s, x->known, known);
    return PD_OK;
}

static pd_status pass_on(pd_store *s, inverse *p, size_t i)
{
    const bool is_y = i >= p->count;
    const size_t place = is_y ? i - p->count : i;
    const pd_numbering *const own = &p->values[is_y], *const theirs = &p->values[!is_y];
    const member *const others = is_y ? p->members : p->members + p->count;
    member *const x = &p->members[i];
    if (x->known == NULL && pd_size_up_to(s, x->var, p->count) == p->count)
        return PD_OK;
    if (x->known == NULL)
        PD_TRY(start_knowing(s, x, p->count));
    for (size_t word = 0; word < pd_words_for(p->count); word++) {
        const uint64_t lost = x->known[word] & ~pd_index_word(own, x->var, word);
        if (lost == 0)
            continue;
        PD_ASSIGN(s, x->known[word], x->known[word] ^ lost);
        PD_EACH_BIT(bit, lost)
            PD_TRY(pd_remove_index_word(s, theirs, others[64 * word + bit].var, place / 64,
                                        pd_bit(place)));
        PD_TRY(pd_poll(s, (size_t)pd_count_bits(lost)));
    }
    if (!pd_is_fixed(x->var))
        return PD_OK;
    return pd_wide_fix(s, others[pd_index_of(own, pd_wide_min(x->var))].var,
                       pd_part_start(theirs, place));
}

static pd_status propagate(pd_store *s, pd_prop *prop)
{
    inverse *const p = (inverse *)prop;
    while (p->stale_count != 0) {
        const uint32_t i = p->stale[--p->stale_count];
        p->members[i].stale = false;
        PD_TRY(pass_on(s, p, i));
    }
    return PD_OK;
}

static const pd_prop_type type = {
    .name = "inverse", .priority = PD_LINEAR, .propagate = propagate, .notice = notice};

static pd_status post_inverse(pd_store *s, const pd_arg *args)
{
    const size_t count = args[0].count;
    if (count != args[2].count || count == 0)
        return count == args[2].count ? PD_OK : PD_FAILED;
    inverse *const p = PD_NEW_PROP(s, inverse, &type, 2 * count * sizeof(member));
    uint32_t *const stale = pd_alloc(s, 2 * count, sizeof *stale);
    if (p == NULL || stale == NULL)
        return PD_ERROR;
    p->count = count;
    p->stale = stale;
    PD_TRY(pd_number_range(s, args[3].value, count, &p->values[0]));
    PD_TRY(pd_number_range(s, args[1].value, count, &p->values[1]));
    for (uint32_t i = 0; i < 2 * count; i++) {
        pd_var *const x = i < count ? args[0].vars[i] : args[2].vars[i - count];
        PD_TRY(pd_confine(s, &p->values[i >= count], x));
        p->members[i].var = x;
        notice(s, &p->base, i, PD_ON_DOMAIN);
        pd_subscribe_noticed(s, &p->base, x, PD_ON_DOMAIN, i);
    }
    return pd_post(s, &p->base);
}

const pd_primitive pd_inverse_primitives[] = {{"inverse", "ViVi", post_inverse}, {0}};
