/* A commission: a model and what is to be done with it, as one process hands it to others.
 *
 * On the wire it is a header and then, in words: the settings, the primitives by name, the domains,
 * the constraints, the goal and the shown variables. The format belongs to one build. */
#ifndef PD_CLUSTER_COMMISSION_H
#define PD_CLUSTER_COMMISSION_H

#include "cluster/message.h"
#include "oracle/share.h"
#include "portfolio/portfolio.h"

typedef enum {
    PD_TO_SOLVE,
    PD_TO_COUNT
} pd_purpose;

typedef struct {
    pd_purpose purpose;
    pd_model *model;
    pd_goal goal;
    uint64_t seed;
    size_t byte_limit; /* for each rank; 0 for none */

    /* PD_TO_SOLVE */
    pd_strategy strategy;
    size_t threads;        /* in each rank */
    const uint32_t *shown; /* the variables whose values are reported */
    size_t shown_count;

    /* PD_TO_COUNT; see pd_job */
    pd_learning learning;
    const size_t *degrees;

    pd_arena memory; /* of the arrays */
} pd_commission;

/* The words of the header. The length and the checksum are those of all that follows it. */
enum {
    PD_MAGIC_WORD,
    PD_BUILD_WORD,
    PD_LENGTH_WORD,
    PD_CHECKSUM_WORD,
    PD_HEADER_WORDS
};

#define PD_MAGIC INT64_C(0x0A6C7364706F7270)

/* A hash of the solver's sources, which the build makes. */
extern const int64_t pd_build_id;

/* It differs if any one word does. */
int64_t pd_checksum(const int64_t *words, size_t count);

/* Fills in the header. */
void pd_seal(pd_message *m);

/* Whether ranks can do the work. The model is no relaxation and has no conditions. For solving, a
 * portfolio takes it. For counting there is one phase, whose variables have small bounds. */
bool pd_can_commission(const pd_commission *c);

/* A *unit* is a table of primitives: number 0 is the built-in ones, and the others are shared
 * objects of compiled indexicals. This gives the built-in one, or NULL. */
const pd_primitive *pd_built_in_primitive(const char *name, const char *signature);

/* `units` has the number of the unit for each of the model's primitives. */
void pd_write_commission(const pd_commission *c, const size_t *units, pd_message *m);

typedef enum {
    PD_ACCEPTED,
    PD_UNSOLVABLE, /* accepted, but posting its constraints already fails */
    PD_FOREIGN,    /* it comes from another build */
    PD_DAMAGED,
    PD_UNKNOWN_PRIMITIVE,
    PD_TOO_BIG /* for the memory */
} pd_reception;

/* What the header alone tells. */
pd_reception pd_check_header(const int64_t header[PD_HEADER_WORDS]);

/* Takes any words at all, and accepts only what is safe to give to the solvers. `tables` are those
 * of the units from 1 on. Whatever the result, the commission must be freed. */
pd_reception pd_read_commission(const pd_message *m, const pd_primitive *const *tables,
                                size_t table_count, pd_commission *c);

void pd_free_commission(pd_commission *c);

#endif
