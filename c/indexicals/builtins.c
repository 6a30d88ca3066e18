/* Posting the kernel's own constraints from a generated propagator. */
#include "indexicals/kernel.h"
#include "propagators/families.h"

#define TABLE_OF(name) pd_##name##_primitives,

static const pd_primitive *primitive_named(const char *name)
{
    static const pd_primitive *const tables[] = {PD_FAMILIES(TABLE_OF) NULL};
    for (const pd_primitive *const *table = tables; *table != NULL; table++)
        for (const pd_primitive *row = *table; row->name != NULL; row++)
            if (strcmp(row->name, name) == 0)
                return row;
    return NULL;
}

static pd_arg variables(pd_store *s, ix_array array)
{
    const size_t count = (size_t)array.length;
    pd_var **const vars = pd_scratch(s, count + 1, sizeof(pd_var *));
    for (size_t i = 0; vars != NULL && i < count; i++)
        vars[i] =
            array.vars != NULL ? array.vars[i + 1] : pd_constant(s, ix_wide(array.ints[i + 1]));
    return (pd_arg){.count = count, .vars = vars};
}

/* The integer arguments of these primitives are first indices. A traced run posts nothing. */
ix_status ix_post_builtin(ix_frame *f, const char *name, ix_array first, ix_array second)
{
    if (f->inquiry != NULL)
        return IX_OK;
    const pd_primitive *const primitive = primitive_named(name);
    pd_arg args[PD_MAX_ARGS];
    for (size_t k = 0; primitive->signature[k] != '\0'; k++)
        args[k] = primitive->signature[k] == 'i' ? (pd_arg){.value = pd_small(1)}
                                                 : variables(f->solver, k == 0 ? first : second);
    if (f->solver->fault != PD_NO_FAULT)
        return IX_ERROR;
    PD_TRY(primitive->post(f->solver, args));
    return IX_OK;
}
