#include "kernel/reason.h"

bool pd_explain(pd_store *s, pd_prop *p, pd_removal goal, pd_reason *reason)
{
    char *const scratch = s->scratch.top;
    reason->count = 0;
    const bool is_explained = p->type->explain != NULL && p->type->explain(s, p, &goal, reason);
    pd_arena_release(&s->scratch, scratch);
    return is_explained;
}
