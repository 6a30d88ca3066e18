/* Keeping the boards of two ranks in step. It knows nothing of how messages travel, but they must
 * come in order. A shared clause holds only for solutions better than the best, so news always has
 * the best solution first, unless the other side has one as good. */
#ifndef PD_CLUSTER_RELAY_H
#define PD_CLUSTER_RELAY_H

#include "cluster/message.h"
#include "portfolio/board.h"

/* One end of a link, and what the other is known to have. It must not move. */
typedef struct {
    pd_board *board;
    int64_t cost, bound;
    uint64_t clauses_seen;
} pd_relay;

static inline pd_relay pd_new_relay(pd_board *board)
{
    return (pd_relay){board, INT64_MAX, INT64_MIN, 0};
}

/* Whether the board has a better solution or bound than the other side. */
bool pd_has_news(const pd_relay *relay);

/* Of the new clauses, the shortest `most_clauses` are sent, and the others never. */
void pd_put_news(pd_relay *relay, size_t most_clauses, pd_message *m);

/* Posts what pd_put_news has written at the other end. */
void pd_take_news(pd_relay *relay, pd_reading *r);

#endif
