/* The store: all variables and propagators, their memory, and the trail that undoes changes. */
#ifndef PD_KERNEL_STORE_H
#define PD_KERNEL_STORE_H

#include <string.h>

#include "kernel/arena.h"
#include "kernel/integer.h"

typedef struct pd_engine pd_engine;
typedef struct pd_governor pd_governor;

typedef struct {
    pd_var *var;
    int64_t min, max;
    uint64_t bits, stamp;
} pd_saved_domain;

typedef struct {
    void *address;
    uint64_t value;
} pd_saved_word;

/* The trail of words grows by pages, so that it is never copied. An emptied page is kept. */
typedef struct pd_word_page {
    struct pd_word_page *older, *newer;
    size_t below, capacity; /* the words that all older pages hold, and this one */
    pd_saved_word words[];
} pd_word_page;

typedef struct {
    void (*undo)(pd_store *s, void *data);
    void *data;
} pd_undo_hook;

/* A state to go back to. */
typedef struct {
    uint32_t domains, words, hooks, vars;
    char *memory;
    pd_prop *newest;
} pd_mark;

/* What propagators can tell the host, which may simplify its own view of the problem. */
typedef enum {
    PD_NOTE_EQUAL,   /* x and y are now constrained to be equal */
    PD_NOTE_UNNEEDED /* an entailed connective leaves its operand x open */
} pd_note_kind;

typedef struct {
    pd_note_kind kind;
    pd_var *x, *y;
} pd_note;

typedef struct {
    uint64_t propagations, nodes, failures, restarts, peak_depth;
} pd_statistics;

enum {
    PD_PRIORITIES = 7
};

/* The units of work between two polls: a fraction of a millisecond. */
enum {
    PD_FUEL = 1 << 12
};

typedef struct {
    pd_prop *first, **last;
} pd_queue;

typedef struct {
    unsigned busy; /* a bit for each queue that is not empty */
    pd_queue of[PD_PRIORITIES];
} pd_queues;

struct pd_store {
    /* A domain is saved once for each stamp. There is always room to save every variable, and to
     * list every variable as changed, so that narrowing never allocates. */
    uint64_t stamp, last_stamp;
    pd_saved_domain *domains_top;
    pd_var **changed_top, **changed_next;
    pd_saved_word *words_top, *words_end;
    uint64_t narrowings; /* rises with each change to a domain */

    int64_t fuel;       /* the work left until the next poll; see pd_poll */
    int64_t fuel_given; /* in all */
    pd_statistics statistics;
    pd_prop *running;  /* inside pd_propagate; else NULL */
    pd_engine *engine; /* NULL for the default engine, which has the queues */
    pd_queues queues;

    pd_arena memory;  /* given back by backtracking */
    pd_arena scratch; /* given back when a propagator returns */
    char *scratch_floor;
    mpz_t big;
    pd_fault fault;

    pd_saved_domain *domains;
    pd_word_page *page;
    size_t word_capacity;
    pd_undo_hook *hooks;
    pd_var **vars, **changed;
    pd_note *notes;
    size_t domain_capacity, hook_capacity, var_capacity, note_capacity;
    uint32_t hook_count, var_count, note_count;

    pd_prop *newest;  /* the head of the list of all propagators */
    uint64_t fusions; /* rises with each constraint that joins a fused propagator */
    bool searching;   /* only solutions are looked at: no notes are taken */
    bool is_mirror;   /* of a learner, which undoes each run at once and shows it to no one */
    uint8_t withheld; /* the governor's; not 0 if it has cut this run of the engine short */
    uint64_t polls;   /* in this run of the engine */
    uint64_t drift;   /* the governor's; backtrackable */
    const pd_governor *governor;

    /* Called now and then during long work. True stops the work with PD_INTERRUPTED. */
    bool (*interrupted)(void *host);
    /* Asked before the store takes about this much more from the system, unless NULL. */
    bool (*may_grow)(void *host, size_t bytes);
    void *host;
};

/* NULL if there is no memory. The governor (governor.h) may be NULL. */
pd_store *pd_store_create(const pd_governor *governor);
void pd_store_destroy(pd_store *s);
size_t pd_store_bytes(const pd_store *s);

/* Records the first fault, and returns PD_ERROR. */
PD_API pd_status pd_raise(pd_store *s, pd_fault fault);

static inline bool pd_may_grow(const pd_store *s, size_t bytes)
{
    return s->may_grow == NULL || s->may_grow(s->host, bytes);
}

/* Uninitialised memory from one of the store's arenas, or NULL with the fault set. */
void *pd_take(pd_store *s, pd_arena *arena, size_t count, size_t size);

/* Zeroed memory for `count` items that lasts until backtracking undoes this call.
 * NULL, with the fault set, if there is none. */
PD_API void *pd_alloc(pd_store *s, size_t count, size_t size);

/* The same, but uninitialised, and lasting only until the running propagator returns. */
PD_API void *pd_scratch(pd_store *s, size_t count, size_t size);

/* pd_scratch, zeroed. */
static inline void *pd_scratch_zeros(pd_store *s, size_t count, size_t size)
{
    void *const block = pd_scratch(s, count, size);
    return block == NULL ? NULL : memset(block, 0, count * size);
}

/* Makes a malloc'ed array hold `needed` items. Returns it, moved perhaps, or NULL with the fault
 * set and the array as it was. */
PD_API void *pd_reserve(pd_store *s, void *items, size_t *capacity, size_t needed, size_t size);

PD_API void pd_turn_page(pd_store *s);
void pd_free_pages(pd_store *s);

/* Makes room to save so many more domains. */
pd_status pd_reserve_domain_trail(pd_store *s, size_t var_count);

/* Backtracking will restore the 8 bytes at `address`, which must not move until then. */
static inline void pd_save(pd_store *s, void *address)
{
    if (PD_UNLIKELY(s->words_top == s->words_end))
        pd_turn_page(s);
    pd_saved_word *const saved = s->words_top++;
    saved->address = address;
    memcpy(&saved->value, address, sizeof saved->value);
}

/* A backtrackable assignment to an lvalue of 8 bytes, which is evaluated twice. */
#define PD_ASSIGN(s, place, value)                                                                 \
    do {                                                                                           \
        _Static_assert(sizeof(__typeof__(place)) == 8, "the trail saves whole words");             \
        pd_save((s), &(place));                                                                    \
        (place) = (value);                                                                         \
    } while (0)

/* Backtracking, or destroying the store, will call undo(s, data): newest hook first, after words
 * and domains are restored and before memory is given back. On PD_ERROR it will not be called. */
PD_API pd_status pd_on_undo(pd_store *s, void (*undo)(pd_store *, void *), void *data);

static inline size_t pd_saved_word_count(const pd_store *s)
{
    return s->page->below + (size_t)(s->words_top - s->page->words);
}

static inline size_t pd_trail_length(const pd_store *s)
{
    return (size_t)(s->domains_top - s->domains) + pd_saved_word_count(s);
}

/* Starts a new level of the trail. Nothing may be waiting to propagate. */
pd_status pd_take_mark(pd_store *s, pd_mark *mark);

/* Goes back to a mark, which stays valid, and forgets all that was waiting to propagate. */
void pd_undo(pd_store *s, const pd_mark *mark);

/* Goes back to a mark for the last time. `stamp` was the store's just before the mark was taken:
 * the level below goes on, so that trying one value after another does not grow the trail. */
void pd_undo_and_drop(pd_store *s, const pd_mark *mark, uint64_t stamp);

PD_API void pd_take_note(pd_store *s, pd_note_kind kind, pd_var *x, pd_var *y);

/* Counts work, in units of about one variable visited, towards the next poll. */
static inline void pd_spend(pd_store *s, size_t work)
{
    s->fuel -= (int64_t)work;
}

static inline void pd_set_fuel(pd_store *s, int64_t fuel)
{
    s->fuel_given += fuel - s->fuel;
    s->fuel = fuel;
}

/* All the work that the store has counted. It repeats exactly from run to run. */
static inline uint64_t pd_work(const pd_store *s)
{
    return (uint64_t)(s->fuel_given - s->fuel);
}

PD_API pd_status pd_refuel(pd_store *s);

/* The same, for a loop that may run for long: gives PD_ERROR after an interrupt or a fault.
 * It runs on an overdraft, so that the engine still finds the fuel spent and checks progress. */
static inline pd_status pd_poll(pd_store *s, size_t work)
{
    pd_spend(s, work);
    return PD_UNLIKELY(s->fuel < -PD_FUEL) ? pd_refuel(s) : PD_OK;
}

#endif
