/* The iterators: how a container spends its turn. */
#ifndef PD_ENGINE_SERVE_H
#define PD_ENGINE_SERVE_H

#include "engine/container.h"

/* After a failure the containers that were in turn wait again, for the tree to be cleared. */
pd_server *pd_server_for(const pd_node *node);

#endif
