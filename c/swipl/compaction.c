#include "swipl/compaction.h"

#include "swipl/bridge.h"
#include "swipl/install.h"

static pd_status sample(pd_bridge *b, uint64_t choice)
{
    pd_compaction *const c = &b->compaction;
    size_t first = c->newer.marks;
    const size_t extended = c->older.marks;
    c->merged_length = 0;
    if (choice <= c->older.choice && extended >= c->search_marks && extended + 1 < first &&
        first < b->marks.count) {
        PD_TRY(pd_merge_marks(b->store, &b->marks, extended, first, &c->merged_length));
        first--;
    }
    c->older = (pd_choice_sample){first, c->newer.choice};
    c->newer = (pd_choice_sample){b->marks.count, choice};
    c->sampled_length = pd_trail_length(b->store);
    return PD_OK;
}

/* compact_trail(+Handle, +Choice, -Result): Choice is from prolog_current_choice/1. */
static foreign_t compact_trail(term_t handle, term_t choice, term_t result)
{
    pd_call call;
    size_t address = 0;
    if (!PL_get_size_ex(choice, &address))
        return FALSE;
    pd_status status = pd_enter(&call, handle);
    if (status == PD_OK && !call.bridge->deferring &&
        pd_compaction_is_due(&call.bridge->compaction, call.store))
        status = sample(call.bridge, address + 1);
    return pd_leave(&call, status, result);
}

void pd_install_compaction(void)
{
    pd_define("compact_trail", 3, compact_trail);
}
