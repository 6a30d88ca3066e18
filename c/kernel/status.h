/* How every operation of the solver reports its outcome. */
#ifndef PD_KERNEL_STATUS_H
#define PD_KERNEL_STATUS_H

typedef enum {
    PD_ERROR = -2,  /* the store's fault says why; nothing is known about solutions */
    PD_FAILED = -1, /* there is no solution */
    PD_OK = 0,      /* from a propagator: its own changes may wake it again */
    PD_FIXPOINT,    /* from a propagator: running it again now would prune nothing */
    PD_ENTAILED     /* from a propagator: it can never prune again */
} pd_status;

typedef enum {
    PD_NO_FAULT,
    PD_OUT_OF_MEMORY, /* the store is spoiled: it may only be destroyed */
    PD_TOO_LARGE,     /* an integer would have more than PD_MAX_BITS bits */
    PD_INTERRUPTED
} pd_fault;

/* Returns from the calling function on PD_FAILED or PD_ERROR. */
#define PD_TRY(call)                                                                               \
    do {                                                                                           \
        const pd_status pd_tried = (call);                                                         \
        if (PD_UNLIKELY(pd_tried < PD_OK))                                                         \
            return pd_tried;                                                                       \
    } while (0)

/* Marks the functions that separately compiled propagators may call. */
#define PD_API __attribute__((visibility("default")))

/* For a function that each caller specialises by a constant argument, or that is a test or two on
 * every hot path. */
#define PD_INLINE static inline __attribute__((always_inline))

/* The same on the definition of an external function, for link-time optimisation to inline. */
#define PD_LINK_INLINE inline __attribute__((always_inline))

#define PD_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

typedef struct pd_store pd_store;
typedef struct pd_var pd_var;
typedef struct pd_prop pd_prop;

#endif
