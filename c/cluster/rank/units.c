#include "cluster/rank/units.h"

#include <dlfcn.h>
#include <stdio.h>

static const pd_primitive *newest_table;

/* A unit calls this as it is installed, as it would in the foreign library. */
PD_API bool pd_register_primitives(const pd_primitive *table);
bool pd_register_primitives(const pd_primitive *table)
{
    newest_table = table;
    return true;
}

const pd_primitive *pd_load_unit(const char *file)
{
    static const pd_primitive none[] = {{0}};
    void (*install)(void) = NULL;
    void *const unit = dlopen(file, RTLD_NOW);
    newest_table = none;
    if (unit != NULL)
        *(void **)&install = dlsym(unit, "install_indexicals");
    if (install != NULL)
        install();
    else
        (void)fprintf(stderr, "propdsl-worker: %s\n", dlerror());
    return newest_table;
}
