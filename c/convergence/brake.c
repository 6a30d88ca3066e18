#include "convergence/brake.h"

#include "convergence/withholding.h"

enum {
    VAST_SPAN = 1 << 22, /* a crawl through less ends soon enough */
    LEAST_WORK = 1 << 20,
    WORK_PER_PAIR = 16 /* a bound may travel from each variable to each other one */
};

/* Waits for the next change to x's bounds. */
typedef struct {
    pd_prop base;
    pd_var *x;
    int64_t min, max;
} reminder;

static void announce_everything(pd_store *s, pd_var *x)
{
    pd_announce(s, x, PD_ON_DOMAIN | (pd_is_fixed(x) ? PD_ON_FIX : 0U));
}

static pd_status remind(pd_store *s, pd_prop *p)
{
    const reminder *const r = (const reminder *)p;
    if (pd_min(r->x) == r->min && pd_max(r->x) == r->max)
        return PD_FIXPOINT;
    announce_everything(s, r->x);
    return PD_ENTAILED;
}

static size_t is_no_constraint(const pd_prop *p, bool count_entailed)
{
    (void)p;
    (void)count_entailed;
    return 0;
}

static const pd_prop_type reminder_type = {"reminder", PD_UNARY, remind,
                                           .multiplicity = is_no_constraint};

static pd_status post_reminder(pd_store *s, pd_var *x)
{
    reminder *const r = PD_NEW_PROP(s, reminder, &reminder_type, 0);
    if (r == NULL)
        return PD_ERROR;
    *r = (reminder){r->base, x, pd_min(x), pd_max(x)};
    pd_subscribe(s, &r->base, x, PD_ON_BOUNDS);
    return pd_post(s, &r->base);
}

static bool is_vast(pd_store *s, const pd_var *x)
{
    return pd_sub(s, pd_wide_max(x), pd_wide_min(x)).word > VAST_SPAN;
}

/* An infinite domain has a limit of its own (governor.c). */
static bool may_be_crawling(pd_store *s, const pd_var *x)
{
    return x->stamp == s->stamp && pd_is_bounded(x) && is_vast(s, x) && !pd_needs_notice(x);
}

void pd_brake_if_crawling(pd_store *s, uint64_t work)
{
    if (work < LEAST_WORK)
        return;
    uint64_t suspects = 0;
    for (size_t i = 0; i < s->var_count; i++)
        suspects += may_be_crawling(s, s->vars[i]);
    if ((work - LEAST_WORK) / WORK_PER_PAIR < suspects * suspects)
        return;
    for (size_t i = 0; i < s->var_count; i++) {
        pd_var *const x = s->vars[i];
        if (may_be_crawling(s, x)) {
            s->withheld |= PD_BRAKING;
            x->throttle = PD_MUTED;
            x->wanted = 0;
        }
    }
}

pd_status pd_release_brake(pd_store *s, pd_status status)
{
    char *const scratch = s->scratch.top;
    bool has_progressed = false;
    for (size_t i = 0; i < s->var_count; i++)
        has_progressed |= s->vars[i]->throttle == PD_MUTED && !is_vast(s, s->vars[i]);
    pd_arena_release(&s->scratch, scratch);

    for (size_t i = 0; i < s->var_count; i++) {
        pd_var *const x = s->vars[i];
        if (x->throttle != PD_MUTED)
            continue;
        x->throttle = 0;
        for (size_t k = 0; k < x->arc_count; k++)
            x->wanted |= x->arcs[k].events;
        if (status == PD_OK && has_progressed)
            announce_everything(s, x);
        else if (status == PD_OK)
            status = post_reminder(s, x);
    }
    return status;
}
