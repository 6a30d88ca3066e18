/* Clauses of low glue stay, for good or while they are used. Of the others, the less active half
 * goes at each reduction. Beyond a budget of words, activity alone decides. */
#include "learning/reduction.h"

#include <math.h>

#include "learning/watches.h"

enum {
    LASTING_GLUE = 2,
    GOOD_GLUE = 6,
    FIRST_INTERVAL = 2000,
    LONGEST_INTERVAL = 30000,
    WORD_BUDGET = 1 << 22
};

#define CLAUSE_DECAY 0.999F
#define LARGEST_BUMP 1e20F

typedef struct {
    float activity;
    uint32_t place;
} candidate;

#define EACH_PLACE(place, l, first)                                                                \
    for (uint32_t place = (first); (place) < (l)->clauses.words.count;                             \
         (place) += lcg_clause_words(lcg_clause_at((l), (place))->size))

static int compare_candidates(const void *a, const void *b)
{
    const candidate *const c = a, *const d = b;
    return c->activity != d->activity ? LCG_ORDER(c->activity, d->activity)
                                      : LCG_ORDER(c->place, d->place);
}

static bool always_holds(const lcg_solver *l, const lcg_clause *clause)
{
    for (uint32_t i = 0; i < clause->size; i++)
        if (lcg_is_given(l, clause->literals[i]))
            return true;
    return false;
}

static void mark_garbage(lcg_solver *l, uint32_t first, bool spares_low_glue)
{
    LCG_ARRAY(candidate) candidates = {0};
    EACH_PLACE(place, l, first) {
        lcg_clause *const clause = lcg_clause_at(l, place);
        if (clause->glue == 0)
            continue;
        const bool is_good = clause->glue <= (clause->is_used ? GOOD_GLUE : LASTING_GLUE);
        clause->is_garbage = always_holds(l, clause);
        clause->is_used = false;
        if (!clause->is_garbage && !(is_good && spares_low_glue))
            LCG_PUSH(l, candidates, (candidate){clause->activity, place});
    }
    LCG_SORT(candidates, compare_candidates);
    for (uint32_t i = 0; i < candidates.count / 2; i++)
        lcg_clause_at(l, candidates.items[i].place)->is_garbage = true;
    LCG_FREE(l, candidates);
}

static int compare_indexes(const void *a, const void *b)
{
    return LCG_ORDER(*(const uint32_t *)a, *(const uint32_t *)b);
}

static void unwatch_from(lcg_solver *l, uint32_t first)
{
    lcg_indexes lists = {0};
    EACH_PLACE(place, l, first)
        for (uint32_t i = 0; i < 2; i++)
            LCG_PUSH(l, lists, lcg_list_of(l, lcg_not(lcg_clause_at(l, place)->literals[i])));
    LCG_SORT(lists, compare_indexes);
    for (uint32_t i = 0; i < lists.count; i++) {
        if (i > 0 && lists.items[i] == lists.items[i - 1])
            continue;
        lcg_watches *const list = &l->lists.items[lists.items[i]];
        uint32_t kept = 0;
        LCG_EACH(watch, *list)
            if (watch->clause < first)
                list->items[kept++] = *watch;
        l->statistics.ticks += list->count / 2 + 8;
        list->count = kept;
        if (kept == 0)
            LCG_FREE(l, *list);
    }
    LCG_FREE(l, lists);
}

static bool is_reason_from(const lcg_event *event, uint32_t first)
{
    return event->cause == LCG_BY_CLAUSE && event->reason.index >= first;
}

/* Closes the gaps that garbage leaves. Clauses that are reasons stay. */
static void collect_from(lcg_solver *l, uint32_t first)
{
    LCG_ARRAY(float) activities = {0};
    LCG_EACH(event, l->trail)
        if (is_reason_from(event, first))
            lcg_clause_at(l, event->reason.index)->is_garbage = false;
    unwatch_from(l, first);
    uint32_t end = first;
    EACH_PLACE(place, l, first) {
        lcg_clause *const clause = lcg_clause_at(l, place);
        l->statistics.clauses -= clause->is_garbage;
        if (clause->is_garbage)
            continue;
        LCG_PUSH(l, activities, clause->activity);
        clause->new_place = end;
        end += lcg_clause_words(clause->size);
    }
    LCG_EACH(event, l->trail)
        if (is_reason_from(event, first))
            event->reason.index = lcg_clause_at(l, event->reason.index)->new_place;
    for (uint32_t place = first, kept = 0; kept < activities.count;) {
        const lcg_clause header = *lcg_clause_at(l, place);
        const uint32_t words = lcg_clause_words(header.size);
        if (!header.is_garbage) {
            lcg_clause *const moved = lcg_clause_at(l, header.new_place);
            memmove(moved, lcg_clause_at(l, place), words * sizeof(int64_t));
            moved->activity = activities.items[kept++];
            lcg_watch_clause(l, header.new_place);
        }
        place += words;
    }
    l->statistics.ticks += (l->clauses.words.count - first) / 2;
    l->clauses.words.count = end;
    LCG_FREE(l, activities);
}

static void rescale(lcg_solver *l)
{
    EACH_PLACE(place, l, l->clauses.movable)
        lcg_clause_at(l, place)->activity /= LARGEST_BUMP;
    l->clauses.bump /= LARGEST_BUMP;
}

void lcg_reduce_if_due(lcg_solver *l)
{
    lcg_clauses *const clauses = &l->clauses;
    clauses->bump /= CLAUSE_DECAY;
    if (clauses->bump > LARGEST_BUMP)
        rescale(l);
    const uint32_t first = l->floor == 0 ? clauses->movable : clauses->local;
    const bool is_over_budget = clauses->words.count - first > WORD_BUDGET + clauses->reason_words;
    if (++clauses->conflicts < clauses->interval + FIRST_INTERVAL && !is_over_budget)
        return;
    mark_garbage(l, first, !is_over_budget);
    collect_from(l, first);
    clauses->reason_words = (uint32_t)pd_greater64(0, (int64_t)(clauses->words.count - first) -
                                                          (int64_t)WORD_BUDGET * 3 / 4);
    clauses->conflicts = 0;
    clauses->interval = (uint32_t)fmin(LONGEST_INTERVAL, 600 * sqrt((double)++clauses->reductions));
}

void lcg_drop_local_clauses(lcg_solver *l)
{
    EACH_PLACE(place, l, l->clauses.local)
        l->statistics.clauses--;
    unwatch_from(l, l->clauses.local);
    l->clauses.words.count = l->clauses.local;
    l->clauses.conflicts = 0;
}
