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

PD_API install_t install_propdsl_core(void);

install_t install_propdsl_core(void)
{
    pd_install_names();
    pd_install_cells();
    pd_install_bridge();
    pd_install_collection();
    pd_install_flatzinc();
    pd_install_engines();
    pd_install_model();
    pd_install_naming();
    pd_install_post();
    pd_install_query();
    pd_install_search();
    pd_install_unify();
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++)
        if (!pd_register_primitives(tables[i]))
            (void)!PL_resource_error("memory");
}
