/* Finding the parts of a plan that have a loop of their own. */
#ifndef PD_ENGINE_SHAPES_H
#define PD_ENGINE_SHAPES_H

#include "engine/plan.h"

/* Chooses the waking and the contents of an analysed plan whose top iterator repeats. */
void pd_recognise_shapes(pd_plan *plan);

#endif
