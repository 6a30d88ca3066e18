/* Finding the parts of a description that have a loop of their own. */
#ifndef PD_ENGINE_SHAPES_H
#define PD_ENGINE_SHAPES_H

#include "engine/description.h"

/* Chooses the waking and the contents of an analysed description whose top iterator repeats. */
void pd_recognise_shapes(pd_description *description);

#endif
