/* What generated propagators are made of, for any solver.
 *
 * The headers that are not named after a solver are shared by the back ends, and are both C and
 * C++. They follow the solver's types (ix_solver, ix_var, ix_range, ix_set, ix_status) and, except
 * for this one, its functions. */
#ifndef PD_INDEXICALS_FRAME_H
#define PD_INDEXICALS_FRAME_H

/* A number below 2^62 in magnitude ("small"), an infinity, or the solver's code for a larger
 * number. The machine negates any of them, and compares any of them with one of the first two. */
typedef int64_t ix_int;

#define IX_SUP INT64_MAX
#define IX_INF (-INT64_MAX)

/* The items of a parameter are those after `start` in the array for its type. */
typedef struct {
    ix_int start, length;
} ix_place;

/* The words of memory before IX_POSTED are for resuming a loop. */
enum {
    IX_POSTED = 5, /* a bit for each built-in constraint that has been posted */
    IX_MEMORY
};

/* An array from index 1, of variables or else of integers. */
typedef struct {
    const ix_var *vars;
    const ix_int *ints;
    ix_int length;
} ix_array;

static inline ix_array ix_array_of(const ix_var *vars, const ix_int *ints, ix_int length)
{
    const ix_array array = {vars, ints, length};
    return array;
}

#define IX_NO_ARRAY ix_array_of(NULL, NULL, 0)

typedef struct ix_inquiry ix_inquiry;

/* A posted constraint. Each array has a harmless item at index 0. */
typedef struct {
    ix_solver *solver;
    const ix_var *vars;
    const ix_int *ints;
    const ix_set *sets;
    const ix_place *places;
    ix_int *memory; /* IX_MEMORY words, at first 0, that backtracking restores */
    ix_int var_count;
    ix_int open;         /* the variable that was last seen not to be fixed */
    uint64_t settled;    /* the count of narrowings at which this round is the last */
    bool undefined;      /* the running instruction is to be abandoned */
    bool insists;        /* it is not to be abandoned for taking long */
    ix_inquiry *inquiry; /* NULL unless a reason is being sought */
} ix_frame;

/* Runs the instructions once. */
typedef ix_status (*ix_round)(ix_frame *f);

/* What a propagator reads of a parameter. It has also to run when its last variable is fixed. */
enum {
    IX_UNREAD = 0,
    IX_ON_MIN = 1,
    IX_ON_MAX = 2,
    IX_ON_HOLE = 4,
    IX_ON_FIX = 8,
    IX_IF_SELECTED = 16, /* an element is read only while the selector has its index */
    IX_OF_PRODUCT = 32,  /* the bound is that of an element times its factor */
    IX_IN_BUILTIN = 64   /* a built-in constraint is posted on the array */
};

/* No number is above factor * m^size_degree * n^length_degree, for arguments up to m in arrays up
 * to n long. */
typedef struct {
    double factor;
    int size_degree, length_degree;
} ix_magnitude;

/* `small` is NULL if its magnitude never fits a word. `wide` takes any arguments. */
typedef struct {
    ix_round small, wide;
    ix_magnitude magnitude;
    int depth;                   /* of nested loops */
    int selector;                /* the parameter, if any events have IX_IF_SELECTED */
    int factors;                 /* the parameter, if any have IX_OF_PRODUCT */
    const unsigned char *events; /* for each parameter */
} ix_code;

/* Reports why an instruction meets the goal of the frame's inquiry, and says whether one does. */
typedef struct {
    bool (*explain)(ix_frame *f);
    ix_magnitude magnitude;
} ix_explainer;

enum {
    IX_DOMAIN,
    IX_BOUNDS,
    IX_VALUE,
    IX_LEVELS
};

typedef struct {
    const char *name;
    const ix_code *levels[IX_LEVELS];
    const ix_explainer *explainer; /* for all levels; or NULL */
} ix_propagator;

typedef struct {
    const char *name;
    const char *types; /* v, i or s for each parameter; in upper case for an array */
    const ix_propagator *propagators;
    int propagator_count;
    const ix_code *truth; /* gives IX_ENTAILED or IX_FAILED if the checker is decided; or NULL */
    const ix_explainer *violation, *entailment; /* of the checker; or NULL */
} ix_constraint;

static inline const ix_var *ix_vars(const ix_frame *f, int parameter)
{
    return f->vars + f->places[parameter].start;
}

static inline const ix_int *ix_ints(const ix_frame *f, int parameter)
{
    return f->ints + f->places[parameter].start;
}

static inline const ix_set *ix_sets(const ix_frame *f, int parameter)
{
    return f->sets + f->places[parameter].start;
}

static inline ix_int ix_length(const ix_frame *f, int parameter)
{
    return f->places[parameter].length;
}

static inline ix_int ix_recall(const ix_frame *f, int slot)
{
    return f->memory[slot];
}

static inline bool ix_is_finite(ix_int a)
{
    return a != IX_INF && a != IX_SUP;
}

#define IX_TRY(call)                                                                               \
    do {                                                                                           \
        const ix_status ix_tried = (call);                                                         \
        if (ix_tried < IX_OK)                                                                      \
            return ix_tried;                                                                       \
    } while (0)

/* The same, for a narrowing that does not call for another round. */
#define IX_ONWARD(call)                                                                            \
    do {                                                                                           \
        const uint64_t ix_before = ix_narrowings(f);                                               \
        IX_TRY(call);                                                                              \
        ix_settle(f, ix_before);                                                                   \
    } while (0)

#endif
