/* Posting a model, or one of its constraints, to a store. The model must outlive what is posted. */
#ifndef PD_MODEL_LOAD_H
#define PD_MODEL_LOAD_H

#include "model/model.h"

/* Makes a variable for each of the model's, and posts all constraints. `*vars` is in the store's
 * memory. The caller propagates. */
pd_status pd_load_model(pd_store *s, const pd_model *model, pd_var ***vars);

/* Posts the primitive, whatever its condition. `vars` has the store's variable at each index that
 * the constraint mentions. Gives back scratch memory. */
pd_status pd_load_primitive(pd_store *s, const pd_constraint *constraint, pd_var *const *vars);

#endif
