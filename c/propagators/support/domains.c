#include "propagators/support/domains.h"

void pd_add_range(pd_store *s, pd_ranges *list, pd_range range)
{
    if (list->count == list->capacity) {
        pd_range *const ranges = pd_scratch(s, 2 * list->count + 32, sizeof *ranges);
        if (ranges == NULL)
            return;
        for (size_t i = 0; i < list->count; i++)
            ranges[i] = list->ranges[i];
        *list = (pd_ranges){ranges, list->count, 2 * list->count + 32};
    }
    list->ranges[list->count++] = range;
}

pd_ranges pd_ranges_of(pd_store *s, pd_var *const *xs, size_t count)
{
    pd_ranges list = {0};
    for (size_t i = 0; i < count; i++) {
        const pd_set domain = pd_domain(s, xs[i]);
        PD_EACH_RANGE(range, domain)
            pd_add_range(s, &list, *range);
        if (pd_poll(s, domain.count) != PD_OK)
            break;
    }
    return list;
}
