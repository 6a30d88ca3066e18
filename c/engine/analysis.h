/* Choosing how each node of a description is represented. */
#ifndef PD_ENGINE_ANALYSIS_H
#define PD_ENGINE_ANALYSIS_H

#include "engine/description.h"

/* Fills in the derived fields of a description whose nodes are linked. */
void pd_analyse_description(pd_description *description, pd_effort effort);

#endif
