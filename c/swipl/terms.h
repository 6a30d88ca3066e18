/* Integers and sets as Prolog terms, and the atoms that the bridge uses. Functions that return
 * false have left a Prolog exception or a fault in the store. */
#ifndef PD_SWIPL_TERMS_H
#define PD_SWIPL_TERMS_H

#include <SWI-Prolog.h>

#include "kernel/set.h"

typedef struct {
    atom_t propdsl, inf, sup, bound, user, auxiliary, deferring;
    atom_t unattached, stale, renew, garbage, long_trail;
    functor_t pair, sum, shift, attribute, shown, cancellable, changes, grown;
    functor_t equal, fixed, unneeded, changed, long_history;
    predicate_t is, setarg, put_attr;
} pd_names;

/* Written once, when the library is loaded. */
extern pd_names pd_name;
void pd_install_names(void);

/* setarg/3, with `cell` to work in. False on an exception. */
bool pd_set_argument(size_t argument, term_t term, term_t value, term_t cell);

/* Both return false. Unlike PL_resource_error, they do not name the foreign predicate. */
bool pd_resource_error(const char *resource, const char *message);
bool pd_memory_error(void);

/* False, with no exception, if the term is anything but a small integer. */
static inline bool pd_get_small_integer(term_t term, pd_int *value)
{
    return PL_is_integer(term) && PL_get_int64(term, &value->word) && pd_fits(value->word);
}

/* @error type_error(integer, Term) */
bool pd_get_integer(pd_store *s, term_t term, pd_int *value);

/* A list of rising ranges Lo-Hi. @error type_error */
bool pd_get_set(pd_store *s, term_t list, pd_set *set);

/* The length of a proper list. @error type_error(list, Term) or instantiation_error */
bool pd_get_length(term_t list, size_t *length);

/* For a value that is not small. */
bool pd_put_wide_integer(pd_store *s, term_t term, pd_int value);

/* Infinities become inf and sup. */
static inline bool pd_put_integer(pd_store *s, term_t term, pd_int value)
{
    return pd_is_small(value) ? PL_put_int64(term, value.word)
                              : pd_put_wide_integer(s, term, value);
}

bool pd_unify_integer(pd_store *s, term_t term, pd_int value);
bool pd_put_set(pd_store *s, term_t list, pd_set set);

#endif
