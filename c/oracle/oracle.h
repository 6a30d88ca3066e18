/* The learner as an oracle for a depth-first search. It answers one question: has this node a
 * solution? It never touches the search's domains, so the search finds the same solutions in the
 * same order, and only skips parts of its tree that have none.
 *
 * The last solution that the learner found is the *witness*. The nodes that agree with it need no
 * asking, so the question is about the first node on the path that does not. */
#ifndef PD_ORACLE_ORACLE_H
#define PD_ORACLE_ORACLE_H

#include "oracle/route.h"
#include "oracle/share.h"

typedef struct pd_oracle pd_oracle;

/* NULL if there is no memory. The learner is made at the first question, and asks the store whether
 * it is interrupted. The model and the goal must outlive the oracle. */
pd_oracle *pd_oracle_create(const pd_model *model, const pd_goal *goal, size_t byte_limit);
void pd_oracle_destroy(pd_oracle *oracle);

/* Call at a checkpoint where the learner is due. The search keeps its refutations, and has started
 * at the end of `prefix`. An oracle that cannot go on sets the share to PD_LEARN_NEVER. */
pd_status pd_consult_oracle(pd_store *s, pd_oracle *oracle, pd_search *search,
                            const pd_var_map *map, const pd_route *prefix, pd_share *share);

#endif
