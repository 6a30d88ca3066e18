#include "swipl/observers.h"

#include "swipl/attribute.h"
#include "swipl/report.h"

enum {
    VISITS_FOR_EACH_LABELED = 4
};

static bool is_observed(const pd_call *call, const pd_var *x)
{
    return x->has_term && pd_put_variable(call, x, call->attribute) &&
           pd_carries_foreign_attribute(call, call->attribute);
}

static bool any_is_observed(const pd_call *call)
{
    pd_spend(call->store, call->store->var_count);
    for (size_t i = 0; i < call->store->var_count; i++)
        if (is_observed(call, call->store->vars[i]))
            return true;
    return false;
}

static bool must_pause(pd_search *search, size_t first)
{
    pd_observers *const observers = search->host;
    const pd_call *const call = observers->call;
    const pd_store *const s = call->store;
    if (observers->visits_left == 0) {
        observers->visits_left = UINT64_MAX;
        search->must_pause = any_is_observed(call) ? must_pause : NULL;
    }
    for (const pd_saved_domain *saved = s->domains + first;
         search->must_pause != NULL && saved != s->domains_top; saved++) {
        observers->visits_left -= observers->visits_left != 0;
        if (pd_is_fixed(saved->var) ? is_observed(call, saved->var) : pd_is_watched(saved->var))
            return true;
    }
    return false;
}

void pd_pause_for_observers(const pd_store *s, pd_search *search, size_t labeled,
                            pd_observers *observers)
{
    observers->visits_left = s->var_count <= VISITS_FOR_EACH_LABELED * labeled ? 0 : s->var_count;
    search->must_pause = must_pause;
    search->host = observers;
}
