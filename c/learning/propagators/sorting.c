#include "learning/propagators/propagators.h"

enum {
    MOVES_FOR_EACH_ITEM = 16 /* beyond that, insertion is given up */
};

lcg_keyed *lcg_new_keyed(lcg_solver *l, uint32_t count)
{
    lcg_keyed *const items = lcg_alloc(l, count, sizeof *items);
    for (uint32_t i = 0; i < count; i++)
        items[i].index = i;
    return items;
}

static int compare_keyed(const void *a, const void *b)
{
    const lcg_keyed *const first = a, *const second = b;
    return first->key != second->key ? LCG_ORDER(first->key, second->key)
                                     : LCG_ORDER(first->index, second->index);
}

void lcg_sort_keyed(lcg_solver *l, lcg_keyed *items, uint32_t count)
{
    size_t moves = 0;
    for (uint32_t i = 1; i < count; i++) {
        const lcg_keyed item = items[i];
        uint32_t place = i;
        for (; place > 0 && items[place - 1].key > item.key; place--)
            items[place] = items[place - 1];
        items[place] = item;
        moves += i - place;
        if (moves > (size_t)MOVES_FOR_EACH_ITEM * count) {
            qsort(items, count, sizeof *items, compare_keyed);
            break;
        }
    }
    l->statistics.ticks += count + moves;
}
