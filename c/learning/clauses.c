#include "learning/clauses.h"

#include "learning/watches.h"

enum {
    LONGEST_INSERTION_SORT = 16,
    GLUE_OF_IMPORTS = 4
};

void lcg_require(lcg_solver *l, lcg_literal p)
{
    if (lcg_is_false(l, p))
        lcg_abandon(l, LCG_NO_FAULT);
    if (!lcg_is_true(l, p))
        lcg_assign(l, p, LCG_DECIDED, (lcg_reason){0});
}

static void watch_binary(lcg_solver *l, lcg_literal p, lcg_literal q)
{
    lcg_need_lists(l, p);
    lcg_need_lists(l, q);
    lcg_add_watch(l, lcg_not(p), LCG_BINARY_WATCH, (lcg_reason){.literal = q});
    lcg_add_watch(l, lcg_not(q), LCG_BINARY_WATCH, (lcg_reason){.literal = p});
}

void lcg_watch_clause(lcg_solver *l, uint32_t place)
{
    const lcg_literal *const literals = lcg_clause_at(l, place)->literals;
    lcg_add_watch(l, lcg_not(literals[0]), place, (lcg_reason){.literal = literals[1]});
    lcg_add_watch(l, lcg_not(literals[1]), place, (lcg_reason){.literal = literals[0]});
}

static uint32_t store(lcg_solver *l, const lcg_literal *literals, uint32_t count, uint32_t glue)
{
    lcg_values *const words = &l->clauses.words;
    const uint32_t place = words->count;
    LCG_RESERVE(l, *words, (size_t)place + lcg_clause_words(count));
    words->count += lcg_clause_words(count);
    lcg_clause *const clause = lcg_clause_at(l, place);
    *clause = (lcg_clause){.size = count,
                           .searched = 2,
                           .activity = l->clauses.bump,
                           .glue = (uint16_t)(glue < UINT16_MAX ? glue : UINT16_MAX),
                           .is_used = true};
    for (uint32_t i = 0; i < count; i++) {
        clause->literals[i] = literals[i];
        lcg_need_lists(l, literals[i]);
    }
    lcg_watch_clause(l, place);
    l->statistics.clauses += glue != 0;
    return place;
}

static bool comes_before(lcg_literal p, lcg_literal q)
{
    return lcg_side_of(p) != lcg_side_of(q) ? lcg_side_of(p) < lcg_side_of(q) : p.word < q.word;
}

static int compare_literals(const void *a, const void *b)
{
    const lcg_literal p = *(const lcg_literal *)a, q = *(const lcg_literal *)b;
    return comes_before(q, p) - comes_before(p, q);
}

static void sort_literals(lcg_literal *literals, uint32_t count)
{
    if (count > LONGEST_INSERTION_SORT) {
        qsort(literals, count, sizeof *literals, compare_literals);
        return;
    }
    for (uint32_t i = 1; i < count; i++) {
        const lcg_literal p = literals[i];
        uint32_t k = i;
        for (; k > 0 && comes_before(p, literals[k - 1]); k--)
            literals[k] = literals[k - 1];
        literals[k] = p;
    }
}

/* Leaves in the scratch clause the weakest open literal of each side. False if the clause always
 * holds. */
static bool simplify(lcg_solver *l, const lcg_literal *literals, size_t count)
{
    LCG_RESERVE(l, l->scratch_clause, count);
    lcg_literal *const open = l->scratch_clause.items;
    uint32_t open_count = 0, kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (lcg_is_true(l, literals[i]))
            return false;
        if (!lcg_is_false(l, literals[i]))
            open[open_count++] = literals[i];
    }
    sort_literals(open, open_count);
    for (uint32_t i = 0; i < open_count; i++) {
        const lcg_side last = kept == 0 ? 0 : lcg_side_of(open[kept - 1]);
        if (lcg_side_of(open[i]) == (last ^ 1) &&
            lcg_value_of(open[i]) + lcg_value_of(open[kept - 1]) <= 1)
            return false;
        if (lcg_side_of(open[i]) != last)
            open[kept++] = open[i];
    }
    l->scratch_clause.count = kept;
    return true;
}

static void add(lcg_solver *l, const lcg_literal *literals, size_t count, uint32_t glue)
{
    lcg_spend(l, 4 * count + 8);
    if (!simplify(l, literals, count))
        return;
    const lcg_literals clause = l->scratch_clause;
    if (clause.count <= 1)
        lcg_require(l, clause.count == 0 ? LCG_FALSE : clause.items[0]);
    else if (clause.count == 2 && glue == 0)
        watch_binary(l, clause.items[0], clause.items[1]);
    else
        store(l, clause.items, clause.count, glue);
}

void lcg_add_clause(lcg_solver *l, const lcg_literal *literals, size_t count)
{
    add(l, literals, count, 0);
}

void lcg_import_clause(lcg_solver *l, const lcg_literal *literals, size_t count)
{
    add(l, literals, count, GLUE_OF_IMPORTS);
}

void lcg_add_implication(lcg_solver *l, lcg_literal premise, lcg_literal conclusion)
{
    LCG_ADD_CLAUSE(l, lcg_not(premise), conclusion);
}

void lcg_add_equivalence(lcg_solver *l, lcg_literal p, lcg_literal q)
{
    lcg_add_implication(l, p, q);
    lcg_add_implication(l, q, p);
}

/* A clause between two Booleans is kept for good. There is no bound on those between integers. */
static bool is_for_good(const lcg_solver *l, const lcg_literal *literals, uint32_t count)
{
    if (count != 2 || l->floor != 0)
        return false;
    for (uint32_t i = 0; i < 2; i++) {
        const lcg_side side = lcg_side_of(literals[i]);
        if (l->sides.items[side].root_min + l->sides.items[side ^ 1].root_min != -1)
            return false;
    }
    return true;
}

void lcg_learn(lcg_solver *l, const lcg_literal *literals, uint32_t count, uint32_t glue)
{
    if (count == 1) {
        lcg_assign(l, literals[0], LCG_DECIDED, (lcg_reason){0});
    } else if (is_for_good(l, literals, count)) {
        watch_binary(l, literals[0], literals[1]);
        lcg_assign(l, literals[0], LCG_BY_LITERAL, (lcg_reason){.literal = lcg_not(literals[1])});
    } else {
        const uint32_t place = store(l, literals, count, glue);
        lcg_assign(l, literals[0], LCG_BY_CLAUSE,
                   (lcg_reason){.index = place, .hint = LCG_JUST_LEARNED});
    }
}
