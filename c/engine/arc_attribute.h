/* What an engine knows about an arc: its variable, its propagator and its constraint. */
#ifndef PD_ENGINE_ARC_ATTRIBUTE_H
#define PD_ENGINE_ARC_ATTRIBUTE_H

#include "kernel/engine.h"

typedef struct pd_item pd_item;

/* One of the names of a variable or a constraint, newest first. */
typedef struct pd_naming {
    const struct pd_naming *older;
    const char *text;
    int64_t position; /* in the list that was named, from 1; else 0 */
} pd_naming;

typedef struct {
    const pd_naming *names;
    int64_t number, arity;
} pd_constraint;

/* An arc, as its propagator lists it. */
typedef struct pd_own_arc {
    struct pd_own_arc *next;
    pd_var *var;
    size_t index; /* in var->arcs */
} pd_own_arc;

/* Lies in the room just before each propagator. */
typedef struct {
    pd_own_arc *first_arc, *last_arc;
    const pd_constraint *constraint;
    int64_t arity;
    pd_item *home; /* its one leaf in a tree; or its threaded queue, or their list */
} pd_prop_record;

/* Every engine's record of a variable starts with this. */
typedef struct {
    const pd_naming *names;
} pd_var_record;

static inline pd_prop_record *pd_record_of(const pd_prop *p)
{
    return (pd_prop_record *)p - 1;
}

typedef enum {
    PD_VAR,
    PD_VAR_NAME,
    PD_VAR_CARD,
    PD_CSTR,
    PD_CSTR_NAME,
    PD_CSTR_ARITY,
    PD_PROP,
    PD_PROP_ARITY,
    PD_PROP_PRIORITY,
    PD_PROP_PRIO_DYN
} pd_attribute;

static inline bool pd_is_dynamic(pd_attribute attribute)
{
    return attribute == PD_VAR_CARD || attribute == PD_PROP_PRIO_DYN;
}

/* Whether arcs that agree on the attribute `known` also agree on `other`. */
bool pd_determines(pd_attribute known, pd_attribute other);

/* A number, or a name with its position. Numbers come before names. */
typedef struct {
    const char *name;
    int64_t number;
} pd_value;

int pd_compare_names(const char *a, const char *b);

/* Negative, zero or positive. */
static inline int pd_compare_values(pd_value a, pd_value b)
{
    const int by_name = a.name == b.name ? 0 : pd_compare_names(a.name, b.name);
    return by_name != 0 ? by_name : (a.number > b.number) - (a.number < b.number);
}

/* Identities and priorities count from 1. What has no name has the empty one. */
pd_value pd_read_attribute(pd_attribute attribute, const pd_prop *p, const pd_var *x);

/* Whether x or the constraint of p has this name, among others perhaps. */
bool pd_is_named(const pd_prop *p, const pd_var *x, const char *text);

/* With at most three open variables a propagator is unary, binary or ternary. */
static inline pd_priority pd_dynamic_priority(const pd_prop *p)
{
    if (p->type->dynamic_priority != NULL)
        return p->type->dynamic_priority(p);
    const unsigned enough = p->priority <= PD_TERNARY ? p->priority + 1U : PD_LINEAR + 1U;
    unsigned open = 0;
    for (const pd_own_arc *own = pd_record_of(p)->first_arc; own != NULL; own = own->next)
        if (!pd_is_fixed(own->var) && ++open == enough)
            return (pd_priority)p->priority;
    return open == 0 ? PD_UNARY : (pd_priority)(open - 1);
}

#endif
