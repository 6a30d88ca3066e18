/* inverse(Xs, FirstX, Ys, FirstY): X at i is j exactly if Y at j is i, where the two lists count
 * their places from FirstX and FirstY. Each value that a variable loses takes its counterpart with
 * it, and a fixed variable fixes its counterpart. Wakes on any change. Not idempotent. */
#include "kernel/primitive.h"
#include "propagators/support/numbering.h"

enum {
    MOST_REMEMBERED = 4096 /* what is known takes room quadratic in the length */
};

typedef struct {
    pd_var *var;
    bool stale; /* listed to be looked at; one left over from a failure does no harm */
} member;

typedef struct {
    pd_prop base;
    pd_numbering values[2]; /* of Xs, and of Ys */
    size_t count;
    uint64_t *known; /* each member's indexes when last looked at; NULL for long lists */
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

/* One member, as seen from the other list. */
typedef struct {
    const pd_var *var;
    const pd_numbering *own, *theirs;
    const member *others;
    size_t place;
} source;

static pd_status withdraw(pd_store *s, const source *x, size_t index)
{
    return pd_remove_index_word(s, x->theirs, x->others[index].var, x->place / 64,
                                pd_bit(x->place));
}

static pd_status pass_on_news(pd_store *s, const source *x, uint64_t *known)
{
    for (size_t word = 0; word < pd_words_for(x->own->count); word++) {
        const uint64_t lost = known[word] & ~pd_index_word(x->own, x->var, word);
        if (lost == 0)
            continue;
        PD_ASSIGN(s, known[word], known[word] ^ lost);
        PD_EACH_BIT(bit, lost)
            PD_TRY(withdraw(s, x, 64 * word + bit));
        PD_TRY(pd_poll(s, (size_t)pd_count_bits(lost)));
    }
    return PD_OK;
}

static pd_status pass_on_all(pd_store *s, const source *x)
{
    pd_spans list;
    PD_TRY(pd_index_spans(s, x->own, x->var, &list));
    for (size_t k = 0, index = 0; k <= list.count; k++) {
        const size_t end = k < list.count ? list.spans[k].first : x->own->count;
        PD_TRY(pd_poll(s, end - index));
        for (; index < end; index++)
            PD_TRY(withdraw(s, x, index));
        index = k < list.count ? list.spans[k].last + 1 : end;
    }
    return PD_OK;
}

static pd_status pass_on(pd_store *s, const inverse *p, size_t i)
{
    const bool is_y = i >= p->count;
    const source x = {p->members[i].var, &p->values[is_y], &p->values[!is_y],
                      is_y ? p->members : p->members + p->count, is_y ? i - p->count : i};
    PD_TRY(p->known == NULL ? pass_on_all(s, &x)
                            : pass_on_news(s, &x, p->known + i * pd_words_for(p->count)));
    if (!pd_is_fixed(x.var))
        return PD_OK;
    return pd_wide_fix(s, x.others[pd_index_of(x.own, pd_wide_min(x.var))].var,
                       pd_part_start(x.theirs, x.place));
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
    if (count <= MOST_REMEMBERED) {
        const size_t words = pd_words_for(count);
        p->known = pd_alloc(s, 2 * count, words * sizeof *p->known);
        for (size_t i = 0; p->known != NULL && i < 2 * count; i++)
            pd_fill_members(p->known + i * words, count);
    }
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
