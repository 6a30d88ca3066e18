/* Models as Prolog holds them: see prolog/propdsl/search/model.pl. Functions that return false have
 * left a Prolog exception. */
#ifndef PD_SWIPL_MODEL_H
#define PD_SWIPL_MODEL_H

#include "model/model.h"
#include "swipl/terms.h"

/* The model lasts as long as the term. To keep it longer, call pd_model_hold. */
bool pd_get_model(term_t term, pd_model **model);

/* A small integer, or v(Index) for a variable of the model. */
bool pd_get_operand(term_t term, const pd_model *model, pd_operand *operand);

void pd_install_model(void);

#endif
