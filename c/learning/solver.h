/* The learner's state, and reading its domains. */
#ifndef PD_LEARNING_SOLVER_H
#define PD_LEARNING_SOLVER_H

#include <setjmp.h>
#include <stdlib.h>

#include "learning/literal.h"

typedef struct lcg_propagator lcg_propagator;

/* The trail */

typedef enum {
    LCG_DECIDED,
    LCG_BY_LITERAL,    /* `literal` */
    LCG_BY_CLAUSE,     /* the clause at `index` */
    LCG_BY_PRECEDENCE, /* the precedence at `index` */
    LCG_BY_PROPAGATOR, /* the propagator at `index`, which is asked later, with `hint` */
    LCG_BY_FACTS       /* `hint` of the solver's facts, from `index` on */
} lcg_cause;

typedef union {
    lcg_literal literal;
    struct {
        uint32_t index;
        int32_t hint;
    };
} lcg_reason;

enum {
    LCG_NO_EVENT = -1
};

/* A side has got a new lower bound. */
typedef struct {
    lcg_literal literal;
    int64_t old_value;
    lcg_reason reason;
    int32_t previous; /* the side's event before this one */
    uint32_t level : 29, cause : 3;
} lcg_event;

/* Where a decision level starts. */
typedef struct {
    uint32_t events, facts, skipped_atoms;
    uint32_t cursor; /* of the branching: all variables before it are fixed */
} lcg_level;

/* What waits on a variable */

enum {
    LCG_BINARY_WATCH,     /* `literal` is implied */
    LCG_PRECEDENCE_WATCH, /* the precedence at `index` has begun to hold */
    LCG_PROPAGATOR_WATCH, /* the propagator at `index` is told, with `hint` */
    LCG_FIRST_CLAUSE
};

/* Waits for a literal to become true. */
typedef struct {
    lcg_reason about; /* for a clause, one of its literals: while that is true, it can be skipped */
    uint32_t clause;  /* the place of a clause, or one of the above */
    uint32_t rank;    /* of the literal among those that share its list */
} lcg_watch;

typedef LCG_ARRAY(lcg_watch) lcg_watches;

/* target >= source + offset, if the condition holds. */
typedef struct {
    lcg_literal condition;
    int64_t offset;
    lcg_side target;
    union {
        lcg_side source; /* in the solver's table */
        uint32_t index;  /* among the listeners of the source */
    };
} lcg_precedence;

/* A side, with its coefficient in a linear inequality. */
typedef struct {
    int64_t coefficient;
    struct lcg_inequality *inequality;
} lcg_occurrence;

/* What waits for any new bound of a side. */
typedef struct {
    LCG_ARRAY(lcg_precedence) precedences;
    LCG_ARRAY(lcg_occurrence) occurrences;
    LCG_ARRAY(lcg_propagator *) propagators;
    LCG_ARRAY(struct lcg_reflection) reflections;
} lcg_listeners;

/* The literals of a side have ranks, from 0 for `origin + 1`. Each run of 2^shift ranks shares a
 * list of watches, and an atom. These are made when a clause first names the variable. */
typedef struct {
    int64_t root_min; /* at level 0 */
    int64_t origin;
    lcg_listeners *listeners;
    uint32_t first_list : 26, shift : 6; /* first_list is 0 if there is none yet */
    int32_t last_event;
} lcg_side_state;

/* The Boolean that is the truth of `variable = value`. */
typedef struct {
    int64_t value;
    lcg_literal literal;
} lcg_equality;

/* What is known of a variable's single values. */
typedef struct {
    LCG_ARRAY(lcg_equality) equalities; /* by rising value */
    LCG_ARRAY(pd_range) holes;          /* at level 0; rising and disjoint */
    bool is_complete;                   /* each value has its equality */
} lcg_encoding;

/* A literal, or a run of them, that activity search can branch on. */
typedef struct {
    double activity;
    lcg_literal literal; /* the last one that took part in a conflict */
    uint32_t heap_place; /* from 1; 0 outside the heap */
} lcg_atom;

typedef struct {
    LCG_ARRAY(lcg_atom) atoms;
    lcg_indexes heap;
    lcg_indexes skipped; /* atoms that left the heap, and come back on backtracking */
    double bump;
} lcg_activities;

typedef struct {
    lcg_values words;                         /* see clauses.h */
    uint32_t movable;                         /* the clauses from here on may be learned ones */
    uint32_t local;                           /* those from here on hold only above the floor */
    uint32_t conflicts, interval, reductions; /* since the last reduction; between two; so far */
    uint32_t reason_words; /* what the last reduction could not drop to meet the budget */
    float bump;
} lcg_clauses;

enum {
    LCG_PRIORITIES = 3
};

typedef struct {
    LCG_ARRAY(lcg_propagator *) waiting;
    uint32_t next;
} lcg_queue;

typedef struct {
    LCG_ARRAY(uint8_t) marks; /* by event */
    lcg_values needed;        /* by event: the bound that the conflict needs of it */
    lcg_indexes marked, kept;
    lcg_indexes side_stamps, level_stamps;
    uint32_t stamp;
    lcg_literals clause;
} lcg_analysis;

struct lcg_solver {
    lcg_values mins; /* by side */
    LCG_ARRAY(lcg_side_state) sides;
    LCG_ARRAY(lcg_watches) lists;
    LCG_ARRAY(lcg_event) trail;
    LCG_ARRAY(lcg_level) levels;
    uint32_t watched, followed, counted; /* the events that each stage of propagation has seen */

    /* The reasons that were given at once. Those from `first_new_fact` on are the reason that is
     * being given, or the conflict. */
    lcg_literals facts;
    uint32_t first_new_fact;

    lcg_clauses clauses;
    LCG_ARRAY(lcg_precedence) precedences;
    LCG_ARRAY(lcg_propagator *) propagators;
    lcg_literals at_most_ones; /* the first few, for a relaxation; LCG_TRUE ends each */
    lcg_queue queues[LCG_PRIORITIES];
    uint32_t next_cycle_check, cycle_check_interval; /* in events */

    lcg_statistics statistics;
    uint64_t next_poll;

    /* By variable. A phase is the value that branching tries first. */
    LCG_ARRAY(lcg_encoding *) encodings;
    lcg_values phases, solution;

    lcg_activities activities;
    lcg_analysis analysis;
    struct lcg_search_state *search;
    struct lcg_alternation *alternation;
    struct lcg_assumptions *assumptions;
    struct lcg_branching *branching;
    struct lcg_translation *translation;
    struct lcg_host_state *host; /* NULL, like its mirrors, while nothing is hosted */
    struct lcg_mirrors *mirrors;
    struct lcg_checker *checker; /* NULL unless reasons are checked */

    /* Search never goes below this level, and takes what holds there for granted. It is 0 but in a
     * neighbourhood. */
    uint32_t floor;
    bool is_refuted; /* there is no solution, whatever is assumed */

    const pd_model *model;
    const pd_goal *goal;
    lcg_settings settings;
    uint64_t random;
    lcg_literals scratch_clause;
    lcg_memory memory;
    lcg_fault fault;
    jmp_buf *escape;
};

/* Calls task(l, argument), and gives false if it was abandoned or an earlier one was. Every other
 * function that takes a solver that is not const must run inside such a task. */
bool lcg_attempt(lcg_solver *l, void (*task)(lcg_solver *l, void *argument), void *argument);

/* Ends the task, with a fault; or with LCG_NO_FAULT because the model has no solution. */
_Noreturn void lcg_abandon(lcg_solver *l, lcg_fault fault);

void lcg_poll(lcg_solver *l);

/* Counts effort, and may abandon the task. */
static inline void lcg_spend(lcg_solver *l, size_t ticks)
{
    l->statistics.ticks += ticks;
    if (PD_UNLIKELY(l->statistics.ticks >= l->next_poll))
        lcg_poll(l);
}

static inline uint32_t lcg_var_count(const lcg_solver *l)
{
    return l->sides.count / 2;
}

static inline uint32_t lcg_depth(const lcg_solver *l)
{
    return l->levels.count;
}

static inline bool lcg_is_true(const lcg_solver *l, lcg_literal p)
{
    return l->mins.items[lcg_side_of(p)] >= lcg_value_of(p);
}

static inline bool lcg_is_false(const lcg_solver *l, lcg_literal p)
{
    return -l->mins.items[lcg_side_of(p) ^ 1] < lcg_value_of(p);
}

static inline bool lcg_is_open(const lcg_solver *l, lcg_literal p)
{
    return !lcg_is_true(l, p) && !lcg_is_false(l, p);
}

/* True at level 0. */
static inline bool lcg_is_given(const lcg_solver *l, lcg_literal p)
{
    return l->sides.items[lcg_side_of(p)].root_min >= lcg_value_of(p);
}

static inline int64_t lcg_min(const lcg_solver *l, lcg_view x)
{
    return l->mins.items[lcg_view_side(x)] + lcg_offset(x);
}

static inline int64_t lcg_max(const lcg_solver *l, lcg_view x)
{
    return lcg_offset(x) - l->mins.items[lcg_view_side(x) ^ 1];
}

static inline bool lcg_is_fixed(const lcg_solver *l, lcg_view x)
{
    return lcg_min(l, x) == lcg_max(l, x);
}

static inline int64_t lcg_root_min(const lcg_solver *l, lcg_view x)
{
    return l->sides.items[lcg_view_side(x)].root_min + lcg_offset(x);
}

/* The lower bound just before the event at `position` of the trail. */
static inline int64_t lcg_min_before(const lcg_solver *l, lcg_view x, uint32_t position)
{
    int64_t min = l->mins.items[lcg_view_side(x)];
    for (int32_t e = l->sides.items[lcg_view_side(x)].last_event; e >= (int32_t)position;
         e = l->trail.items[e].previous)
        min = l->trail.items[e].old_value;
    return min + lcg_offset(x);
}

static inline int64_t lcg_max_before(const lcg_solver *l, lcg_view x, uint32_t position)
{
    return -lcg_min_before(l, lcg_minus(x), position);
}

static inline bool lcg_was_true(const lcg_solver *l, lcg_literal p, uint32_t position)
{
    return lcg_is_true(l, p) &&
           lcg_min_before(l, lcg_view_of(lcg_side_of(p), 0), position) >= lcg_value_of(p);
}

/* The event that made a literal true, which is not given. */
static inline uint32_t lcg_event_of(const lcg_solver *l, lcg_literal p)
{
    int32_t e = l->sides.items[lcg_side_of(p)].last_event;
    while (l->trail.items[e].old_value >= lcg_value_of(p))
        e = l->trail.items[e].previous;
    return (uint32_t)e;
}

/* Reading an assignment, which has a value for each variable. */
static inline int64_t lcg_value_in(const int64_t *values, lcg_view x)
{
    const int64_t value = values[lcg_view_side(x) / 2];
    return (lcg_view_side(x) & 1 ? -value : value) + lcg_offset(x);
}

static inline bool lcg_holds_in(const int64_t *values, lcg_literal p)
{
    return lcg_value_in(values, lcg_view_of(lcg_side_of(p), 0)) >= lcg_value_of(p);
}

#endif
