/* Clauses: adding those of the model, and keeping the useful learned ones. */
#ifndef PD_LEARNING_CLAUSES_H
#define PD_LEARNING_CLAUSES_H

#include "learning/trail.h"

/* The first two literals are watched. No two literals have the same side. A clause of two literals
 * that holds for good is only its watches. */
typedef struct {
    uint32_t size;
    uint32_t searched;
    union {
        float activity;
        uint32_t new_place; /* while clauses are being moved */
    };
    uint16_t glue; /* the levels among its literals; 0 if it is not learned */
    bool is_used;  /* in a conflict, since the last reduction */
    bool is_garbage;
    lcg_literal literals[];
} lcg_clause;

/* The hint of the first inference that a learned clause makes. */
enum {
    LCG_JUST_LEARNED = 1
};

static inline lcg_clause *lcg_clause_at(const lcg_solver *l, uint32_t place)
{
    return (lcg_clause *)(l->clauses.words.items + place);
}

static inline uint32_t lcg_clause_words(uint32_t size)
{
    return sizeof(lcg_clause) / sizeof(int64_t) + size;
}

/* These work at level 0, and abandon the task if the clause is false. */
void lcg_add_clause(lcg_solver *l, const lcg_literal *literals, size_t count);
void lcg_require(lcg_solver *l, lcg_literal p);
void lcg_add_implication(lcg_solver *l, lcg_literal premise, lcg_literal conclusion);
void lcg_add_equivalence(lcg_solver *l, lcg_literal p, lcg_literal q);

#define LCG_ADD_CLAUSE(l, ...)                                                                     \
    lcg_add_clause((l), (const lcg_literal[]){__VA_ARGS__},                                        \
                   sizeof((const lcg_literal[]){__VA_ARGS__}) / sizeof(lcg_literal))

/* A clause that another solver of the same model has learned, and that may be dropped again. */
void lcg_import_clause(lcg_solver *l, const lcg_literal *literals, size_t count);

/* Keeps a clause and makes its first literal true. All others are false, and the second is of the
 * present level. */
void lcg_learn(lcg_solver *l, const lcg_literal *literals, uint32_t count, uint32_t glue);

void lcg_watch_clause(lcg_solver *l, uint32_t place);

#endif
