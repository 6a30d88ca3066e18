/* Stands for the C library as it would be if built for SWI-Prolog 8.2.1. */
#include <SWI-Prolog.h>
#include <stdlib.h>

static foreign_t built_for(term_t version)
{
    return PL_unify_integer(version, 80201);
}

#ifndef OUTDATED
install_t install_propdsl_version(void)
{
    PL_register_foreign("built_for", 1, built_for, 0);
}
#endif

#ifdef UNLOADABLE
extern int PL_no_longer_there;
int *const reference = &PL_no_longer_there;
#endif

install_t install_propdsl_core(void)
{
    abort();
}
