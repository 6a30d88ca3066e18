#include "swipl/install.h"

#include "propagators/families.h"
#include "swipl/cells.h"
#include "swipl/collection.h"
#include "swipl/engines.h"
#include "swipl/model.h"
#include "swipl/naming.h"
#include "swipl/registry.h"
#include "swipl/report.h"

#define TABLE_OF(name) pd_##name##_primitives,

static const pd_primitive *const tables[] = {PD_FAMILIES(TABLE_OF) pd_watch_primitives,
                                             pd_naming_primitives};

_Static_assert(PLVERSION == PD_SWIPL_VERSION, "SWI-Prolog.h belongs to another swipl");

/* built_for(-Version), with Version as in the flag `version`. Any SWI-Prolog may call this, so it
 * uses no result of the foreign interface, whose types have changed between versions. */
static foreign_t built_for(term_t version)
{
    (void)!PL_unify_integer(version, PLVERSION);
    return TRUE;
}

/* gmp_include_folder(-Folder): where the build found gmp.h. */
static foreign_t gmp_include_folder(term_t folder)
{
    return PL_unify_chars(folder, PL_ATOM | REP_UTF8, (size_t)-1, PD_GMP_INCLUDE_FOLDER);
}

PD_API install_t install_propdsl_version(void);
PD_API install_t install_propdsl_core(void);

install_t install_propdsl_version(void)
{
    PL_register_foreign("built_for", 1, built_for, 0);
}

/* Only for the SWI-Prolog that built_for/1 names. */
install_t install_propdsl_core(void)
{
    PL_register_foreign("gmp_include_folder", 1, gmp_include_folder, 0);
    pd_install_names();
    pd_install_cells();
    pd_install_adoption();
    pd_install_bridge();
    pd_install_collection();
    pd_install_commission();
    pd_install_compaction();
    pd_install_component();
    pd_install_flatzinc();
    pd_install_history();
    pd_install_engines();
    pd_install_learner();
    pd_install_model();
    pd_install_naming();
    pd_install_portfolio();
    pd_install_post();
    pd_install_query();
    pd_install_search();
    pd_install_unify();
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++)
        if (!pd_register_primitives(tables[i]))
            (void)!PL_resource_error("memory");
}
