/* Large integers cross as text where SWI-Prolog is built without GMP. */
#include <gmp.h> /* before SWI-Prolog.h, which then declares its functions for GMP */

#include "swipl/terms.h"

#include <math.h>

#include "kernel/store.h"

/* SWI-Prolog reads a number in quadratic time, so longer ones are put together by is/2. */
enum {
    LONGEST_LITERAL = 64
};

pd_names pd_name;

/* Weak symbols let the library load where these two are missing. */
#ifdef __ELF__
#pragma weak PL_get_mpz
#pragma weak PL_unify_mpz
static bool shares_gmp;

static void detect_gmp(void)
{
    int64_t version = 0;
    shares_gmp = PL_get_mpz != NULL && PL_unify_mpz != NULL &&
                 PL_current_prolog_flag(PL_new_atom("gmp_version"), PL_INTEGER, &version);
}
#else
#define shares_gmp false
#define detect_gmp() (void)0
#define PL_get_mpz(term, number) false
#define PL_unify_mpz(term, number) false
#endif

static functor_t functor(const char *name, size_t arity)
{
    return PL_new_functor(PL_new_atom(name), arity);
}

void pd_install_names(void)
{
    detect_gmp();
    pd_name = (pd_names){.propdsl = PL_new_atom("propdsl"),
                         .inf = PL_new_atom("inf"),
                         .sup = PL_new_atom("sup"),
                         .bound = PL_new_atom("bound"),
                         .unattached = PL_new_atom("unattached"),
                         .stale = PL_new_atom("stale"),
                         .renew = PL_new_atom("renew"),
                         .garbage = PL_new_atom("garbage"),
                         .pair = functor("-", 2),
                         .sum = functor("+", 2),
                         .shift = functor("<<", 2),
                         .shown = functor("shown", 2),
                         .cancellable = functor("cancellable", 2),
                         .attribute = functor("fd", 8),
                         .deferring = PL_new_atom("deferring"),
                         .user = PL_new_atom("user"),
                         .auxiliary = PL_new_atom("auxiliary"),
                         .long_history = functor("long_history", 1),
                         .long_trail = PL_new_atom("long_trail"),
                         .setarg = PL_predicate("setarg", 3, "system"),
                         .put_attr = PL_predicate("put_attr", 3, "system"),
                         .changes = functor("changes", 3),
                         .grown = functor("grown", 2),
                         .equal = functor("equal", 2),
                         .fixed = functor("fixed", 2),
                         .unneeded = functor("unneeded", 1),
                         .changed = functor("changed", 1),
                         .is = PL_predicate("is", 2, "system")};
}

bool pd_resource_error(const char *resource, const char *message)
{
    const term_t error = PL_new_term_ref();
    return error != 0 &&
           PL_unify_term(error, PL_FUNCTOR_CHARS, "error", 2, PL_FUNCTOR_CHARS, "resource_error", 1,
                         PL_CHARS, resource, PL_FUNCTOR_CHARS, "context", 2, PL_VARIABLE, PL_CHARS,
                         message) &&
           PL_raise_exception(error);
}

bool pd_memory_error(void)
{
    return pd_resource_error("memory", "the solver has run out of memory, or has reached the flag "
                                       "propdsl_heap_limit");
}

bool pd_set_argument(size_t argument, term_t term, term_t value, term_t cell)
{
    _PL_get_arg(argument, term, cell);
    if (PL_is_variable(cell))
        return PL_unify(cell, value);
    const term_t args = PL_new_term_refs(3);
    if (args == 0 || !PL_put_int64(args, (int64_t)argument) || !PL_put_term(args + 1, term) ||
        !PL_put_term(args + 2, value) ||
        !PL_call_predicate(NULL, PL_Q_PASS_EXCEPTION | PL_Q_NODEBUG, pd_name.setarg, args))
        return false;
    PL_reset_term_refs(args);
    return true;
}

/* Writing out an integer far past the limit would take minutes, so Prolog measures any that is too
 * large for a float. */
static bool is_within_limit(pd_store *s, term_t term)
{
    double rounded = 0;
    if (PL_get_float(term, &rounded) && isfinite(rounded))
        return true;
    int64_t highest_bit = 0;
    const term_t args = PL_new_term_refs(2);
    if (args == 0 ||
        !PL_unify_term(args + 1, PL_FUNCTOR_CHARS, "msb", 1, PL_FUNCTOR_CHARS, "abs", 1, PL_TERM,
                       term) ||
        !PL_call_predicate(NULL, PL_Q_PASS_EXCEPTION | PL_Q_NODEBUG, pd_name.is, args) ||
        !PL_get_int64_ex(args, &highest_bit))
        return false;
    PL_reset_term_refs(args);
    return pd_big_result(s, (uint64_t)highest_bit + 1) != NULL;
}

static bool get_digits(pd_store *s, term_t term)
{
    size_t length = 0;
    char *digits = NULL;
    if (!PL_get_nchars(term, &length, &digits, CVT_INTEGER | CVT_EXCEPTION | BUF_MALLOC))
        return false;
    const bool is_read = mpz_set_str(s->big, digits, 10) == 0;
    PL_free(digits);
    return is_read;
}

static bool get_large_integer(pd_store *s, term_t term, pd_int *value)
{
    if (!is_within_limit(s, term) || !(shares_gmp ? PL_get_mpz(term, s->big) : get_digits(s, term)))
        return false;
    *value = pd_from_mpz(s, s->big);
    return s->fault == PD_NO_FAULT;
}

bool pd_get_integer(pd_store *s, term_t term, pd_int *value)
{
    if (pd_get_small_integer(term, value))
        return true;
    return PL_is_integer(term) ? get_large_integer(s, term, value) : PL_type_error("integer", term);
}

static bool get_bound(pd_store *s, term_t term, pd_int *bound)
{
    atom_t name = 0;
    if (!PL_get_atom(term, &name) || (name != pd_name.inf && name != pd_name.sup))
        return pd_get_integer(s, term, bound);
    *bound = name == pd_name.inf ? PD_INF : PD_SUP;
    return true;
}

bool pd_get_length(term_t list, size_t *length)
{
    return PL_skip_list(list, 0, length) == PL_LIST || PL_type_error("list", list);
}

bool pd_get_set(pd_store *s, term_t list, pd_set *set)
{
    size_t count = 0;
    const term_t rest = PL_new_term_refs(3);
    const term_t pair = rest + 1;
    const term_t bound = rest + 2;
    if (rest == 0 || !pd_get_length(list, &count) || !PL_put_term(rest, list))
        return false;
    pd_range *const ranges = pd_scratch(s, count, sizeof *ranges);
    if (ranges == NULL)
        return false;
    for (pd_range *range = ranges; PL_get_list(rest, pair, rest); range++) {
        if (!PL_is_functor(pair, pd_name.pair))
            return PL_type_error("pair", pair);
        if (!PL_get_arg(1, pair, bound) || !get_bound(s, bound, &range->lo) ||
            !PL_get_arg(2, pair, bound) || !get_bound(s, bound, &range->hi))
            return false;
    }
    *set = pd_set_of_ranges(s, ranges, count);
    PL_reset_term_refs(rest);
    return s->fault == PD_NO_FAULT;
}

/* An expression for the limbs, as High << Bits + Low. Recurses to the logarithm of the count. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool put_limbs(term_t term, const mp_limb_t *limbs, size_t count, bool negative)
{
    if (count <= LONGEST_LITERAL) {
        char text[LONGEST_LITERAL * 16 + 8] = "-0x";
        mpz_t view;
        mpz_get_str(text + 3, 16, mpz_roinit_n(view, limbs, (mp_size_t)count));
        return PL_put_term_from_chars(term, REP_ISO_LATIN_1 | CVT_EXCEPTION, (size_t)-1,
                                      negative ? text : text + 1);
    }
    const size_t half = count / 2;
    const term_t high = PL_new_term_refs(2);
    const term_t other = high + 1;
    return high != 0 && put_limbs(high, limbs + half, count - half, negative) &&
           PL_put_int64(other, (int64_t)half * 64) &&
           PL_cons_functor(high, pd_name.shift, high, other) &&
           put_limbs(other, limbs, half, negative) &&
           PL_cons_functor(term, pd_name.sum, high, other);
}

bool pd_put_wide_integer(pd_store *s, term_t term, pd_int value)
{
    if (!pd_is_finite(value))
        return PL_put_atom(term, pd_sign(value) < 0 ? pd_name.inf : pd_name.sup);
    pd_view view;
    mpz_srcptr number = pd_view_of(value, &view);
    const size_t count = mpz_size(number);
    pd_spend(s, count);
    if (shares_gmp)
        return PL_put_variable(term) && PL_unify_mpz(term, (mpz_ptr)number);
    if (count <= LONGEST_LITERAL)
        return put_limbs(term, mpz_limbs_read(number), count, pd_sign(value) < 0);
    const term_t args = PL_new_term_refs(2);
    return args != 0 && put_limbs(args + 1, mpz_limbs_read(number), count, pd_sign(value) < 0) &&
           PL_call_predicate(NULL, PL_Q_PASS_EXCEPTION | PL_Q_NODEBUG, pd_name.is, args) &&
           PL_put_term(term, args);
}

bool pd_unify_integer(pd_store *s, term_t term, pd_int value)
{
    if (pd_is_small(value))
        return PL_unify_int64(term, value.word);
    const term_t large = PL_new_term_ref();
    return large != 0 && pd_put_integer(s, large, value) && PL_unify(term, large);
}

bool pd_put_set(pd_store *s, term_t list, pd_set set)
{
    const term_t lo = PL_new_term_refs(2);
    const term_t hi = lo + 1;
    if (lo == 0 || s->fault != PD_NO_FAULT || !PL_put_nil(list))
        return false;
    for (size_t i = set.count; i-- > 0;)
        if (!pd_put_integer(s, lo, set.ranges[i].lo) || !pd_put_integer(s, hi, set.ranges[i].hi) ||
            !PL_cons_functor(lo, pd_name.pair, lo, hi) || !PL_cons_list(list, lo, list))
            return false;
    PL_reset_term_refs(lo);
    return true;
}
