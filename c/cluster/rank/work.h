/* What each rank does with a commission, until pd_must_leave. Rank 0 also reports, and returns
 * after its last report. prolog/propdsl/search/cluster.pl reads the reports. */
#ifndef PD_CLUSTER_RANK_WORK_H
#define PD_CLUSTER_RANK_WORK_H

#include "cluster/commission.h"

void pd_solve_on_ranks(const pd_commission *c);
void pd_count_on_ranks(const pd_commission *c);

#endif
