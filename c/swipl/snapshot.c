#include "swipl/snapshot.h"

#include "swipl/attribute.h"

enum {
    MOST_RANGES = 8,  /* in a snapshot that replaces another */
    SMALL_STORE = 128 /* variables; adopting all of a copy from such a store costs little */
};

enum {
    WIDTH_BITS = 24,
    WIDTHS = 1 << WIDTH_BITS,
    LARGEST_PACKED_BOUND = 1 << 30
};

bool pd_read_snapshot(const pd_call *call, term_t attribute, pd_range *interval, pd_set *domain)
{
    int64_t packed = 0;
    *interval = (pd_range){PD_INF, PD_SUP};
    *domain = (pd_set){.ranges = interval, .count = 1};
    _PL_get_arg(PD_SNAPSHOT_ARG, attribute, call->cell);
    if (!PL_get_int64(call->cell, &packed))
        return PL_is_variable(call->cell) || pd_get_set(call->store, call->cell, domain);
    const int64_t lo = packed >> WIDTH_BITS;
    *interval = (pd_range){pd_small(lo), pd_small(lo + (packed & (WIDTHS - 1)))};
    return true;
}

static bool put_snapshot(pd_store *s, const pd_var *x, term_t snapshot)
{
    if (pd_is_within(x, LARGEST_PACKED_BOUND) && x->max - x->min < WIDTHS && pd_is_interval(x))
        return PL_put_int64(snapshot, x->min * WIDTHS + (x->max - x->min));
    const bool is_put = pd_put_set(s, snapshot, pd_domain(s, x));
    pd_arena_release(&s->scratch, s->scratch_floor);
    return is_put;
}

/* For call->attribute. */
static pd_status write_snapshot(const pd_call *call, pd_var *x, term_t snapshot)
{
    PD_TRY(pd_status_of(pd_set_argument(PD_SNAPSHOT_ARG, call->attribute, snapshot, call->cell)));
    if (pd_has_argument(call, PD_OUTDATED_ARG))
        PD_TRY(pd_status_of(
            PL_put_variable(call->cell + 1) &&
            pd_set_argument(PD_OUTDATED_ARG, call->attribute, call->cell + 1, call->cell)));
    pd_change_flags(call->store, x, PD_OUTDATED, 0);
    return pd_poll(call->store, 4);
}

pd_status pd_take_snapshot(const pd_call *call, pd_var *x)
{
    if (pd_is_fixed(x))
        return PD_OK;
    const term_t snapshot = PL_new_term_ref();
    PD_TRY(pd_status_of(snapshot != 0 && put_snapshot(call->store, x, snapshot) &&
                        pd_put_attribute(call, x)));
    PD_TRY(write_snapshot(call, x, snapshot));
    PL_reset_term_refs(snapshot);
    return PD_OK;
}

pd_status pd_refresh_snapshot(const pd_call *call, pd_var *x)
{
    return pd_put_attribute(call, x) && pd_has_argument(call, PD_OUTDATED_ARG)
               ? pd_take_snapshot(call, x)
               : PD_OK;
}

bool pd_mark_outdated(const pd_call *call, const pd_var *x)
{
    return pd_has_flag(x, PD_OUTDATED) ||
           (pd_put_attribute(call, x) &&
            (pd_has_argument(call, PD_OUTDATED_ARG) || PL_unify_atom(call->cell, pd_name.bound)));
}

static bool has_few_ranges(const pd_var *x)
{
    if (x->bits != 0)
        return pd_count_bits(x->bits & ~(x->bits << 1)) <= MOST_RANGES;
    pd_int lo = pd_wide_min(x);
    for (int ranges = 0; ranges < MOST_RANGES; ranges++) {
        const pd_int hi = pd_wide_run_end(x, lo);
        if (hi.word == x->max || !pd_is_small(hi) || !pd_fits(hi.word + 1))
            return hi.word == x->max;
        lo = pd_wide_round_up(x, pd_small(hi.word + 1));
    }
    return false;
}

/* The first snapshot takes no setarg/3. A later one is taken in place of recording a constraint on
 * one variable, and in a large store as long as the credit lasts, which grows with the work that
 * the program has asked for. Long waves of propagation thus stay at the speed of C. In a small
 * store an outdated variable stays so until its goals are trimmed, as a record costs far less. */
static bool deserves_snapshot(const pd_reader *reader, const pd_var *x)
{
    const pd_call *const call = reader->call;
    pd_bridge *const b = call->bridge;
    if (pd_is_large(pd_wide_min(x)) || pd_is_large(pd_wide_max(x)))
        return false;
    if (!pd_has_flag(x, PD_OUTDATED) && pd_put_attribute(call, x) &&
        !pd_has_argument(call, PD_SNAPSHOT_ARG))
        return true;
    const bool is_small_store = call->store->var_count <= SMALL_STORE;
    if (reader->mentioned == 1 && b->mentioned[0] == x)
        return !(is_small_store && pd_has_flag(x, PD_OUTDATED)) && has_few_ranges(x);
    if (is_small_store || b->snapshot_credit == 0 || b->deferring)
        return false;
    b->snapshot_credit--;
    return has_few_ranges(x);
}

pd_status pd_update_snapshots(const pd_reader *reader)
{
    pd_call *const call = reader->call;
    pd_store *const s = call->store;
    call->has_updated_snapshots = true;
    call->bridge->snapshot_credit += reader->mentioned + 1;
    for (size_t i = call->bridge->marks.newest.domains; s->domains + i != s->domains_top; i++) {
        pd_var *const x = s->domains[i].var;
        if (!x->has_term || pd_is_fixed(x) || pd_has_flag(x, PD_DETACHED))
            continue;
        if (deserves_snapshot(reader, x)) {
            PD_TRY(pd_status_of(put_snapshot(s, x, reader->argument) && pd_put_attribute(call, x)));
            PD_TRY(write_snapshot(call, x, reader->argument));
        } else {
            PD_TRY(pd_status_of(pd_mark_outdated(call, x)));
            pd_change_flags(s, x, 0, PD_OUTDATED);
        }
    }
    return PD_OK;
}
