/* Writing a model by the names of its primitives. */
#ifndef PROPDSL_TESTS_MODELS_H
#define PROPDSL_TESTS_MODELS_H

#include <string.h>

#include "check.h"
#include "model/model.h"
#include "propagators/families.h"

#define TABLE_OF(name) pd_##name##_primitives,
#define V(index) (2 * (int64_t)(index))
#define C(value) (2 * (int64_t)(value) + 1)
#define LIST(...)                                                                                  \
    ((pd_words){sizeof((const int64_t[]){__VA_ARGS__}) / sizeof(int64_t),                          \
                (const int64_t[]){__VA_ARGS__}})
#define POST(model, name, ...) post(model, name, (const pd_words[]){__VA_ARGS__})

static inline void post(pd_model *model, const char *name, const pd_words *args)
{
    static const pd_primitive *const tables[] = {PD_FAMILIES(TABLE_OF)};
    const pd_primitive *row = tables[0];
    for (size_t table = 0; row->name == NULL || strcmp(row->name, name) != 0;)
        row = row->name == NULL ? tables[++table] : row + 1;
    pd_model_add_constraint(model, row, pd_constant_operand(1));
    for (size_t i = 0; row->signature[i] != '\0'; i++) {
        pd_model_add_argument(model);
        for (size_t k = 0; k < args[i].count; k++)
            pd_model_add_word(model, args[i].words[k]);
    }
}

static inline void add_vars(pd_model *model, int count, int64_t lo, int64_t hi)
{
    for (int i = 0; i < count; i++) {
        pd_model_add_var(model);
        pd_model_add_word(model, lo);
        pd_model_add_word(model, hi);
    }
}

#endif
