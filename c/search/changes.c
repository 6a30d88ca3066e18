#include "search/changes.h"

PD_LINK_INLINE pd_status pd_update_changes(pd_store *s, pd_changes *changes)
{
    while (changes->count > 0 && changes->list[changes->count - 1].place >= changes->scanned)
        changes->count--;
    for (; s->domains + changes->scanned != s->domains_top; changes->scanned++) {
        const pd_saved_domain *const saved = &s->domains[changes->scanned];
        if (saved->stamp >= changes->first_stamp)
            continue;
        if (changes->count == changes->capacity) {
            pd_change *const list =
                pd_reserve(s, changes->list, &changes->capacity, changes->count + 1, sizeof *list);
            if (list == NULL)
                return PD_ERROR;
            changes->list = list;
        }
        changes->list[changes->count++] = (pd_change){saved->var, changes->scanned};
    }
    return PD_OK;
}
