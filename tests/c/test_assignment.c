/* The graph algorithms of the global constraints, on problems too large to enumerate. */
#include "check.h"
#include "convergence/governor.h"
#include "kernel/engine.h"
#include "propagators/support/assignment.h"
#include "propagators/support/components.h"
#include "propagators/support/short_matching.h"

enum {
    MOST_NODES = 150,
    MOST_SPANS = 3,
    MOST_VARIABLES = 40,
    MOST_INDEXES = 64
};

static uint32_t below(size_t limit)
{
    return (uint32_t)check_between(0, (int64_t)limit - 1);
}

typedef struct {
    size_t count;
    pd_span spans[MOST_NODES][MOST_SPANS];
    pd_spans successors[MOST_NODES];
    uint64_t sets[MOST_NODES * PD_SHORT_WORDS]; /* the successors again */
    size_t words;
    bool reaches[MOST_NODES][MOST_NODES];
} graph;

static void draw_graph(graph *g)
{
    *g = (graph){.count = 1 + below(MOST_NODES)};
    g->words = g->count <= 64 ? 1 : PD_SHORT_WORDS;
    const uint32_t longest = 1 + below(8);
    for (size_t from = 0; from < g->count; from++) {
        g->reaches[from][from] = true;
        g->successors[from] = (pd_spans){g->spans[from], below(MOST_SPANS + 1)};
        for (size_t k = 0; k < g->successors[from].count; k++) {
            const uint32_t first = below(g->count), last = first + below(longest);
            g->spans[from][k] = (pd_span){first, last < g->count ? last : first};
            for (size_t to = first; to <= g->spans[from][k].last; to++) {
                g->reaches[from][to] = true;
                pd_add_member(g->sets + from * g->words, to);
            }
        }
    }
    for (size_t via = 0; via < g->count; via++)
        for (size_t from = 0; from < g->count; from++)
            for (size_t to = 0; g->reaches[from][via] && to < g->count; to++)
                g->reaches[from][to] |= g->reaches[via][to];
}

static void components_follow_the_transitive_closure(void)
{
    static graph g;
    for (long round = check_rounds(300); round > 0; round--) {
        draw_graph(&g);
        uint32_t component[MOST_NODES];
        pd_store *const s = pd_store_create(&pd_convergence);
        const pd_status status = pd_components(s, g.successors, g.count, component);
        pd_store_destroy(s);
        CHECK_EQUAL(status, PD_OK);
        uint64_t nodes[PD_SHORT_WORDS] = {0}, members[MOST_NODES * PD_SHORT_WORDS];
        pd_fill_members(nodes, g.count);
        const bool is_one = pd_short_components(g.words, nodes, g.sets, members);
        for (size_t a = 0; a < g.count; a++) {
            for (size_t b = 0; b < g.count; b++) {
                const bool together = g.reaches[a][b] && g.reaches[b][a];
                CHECK_EQUAL(component[a] == component[b], together);
                CHECK_EQUAL(is_one || pd_has_member(members + a * g.words, b), together);
            }
        }
    }
}

typedef struct {
    size_t count, indexes;
    uint64_t domains[MOST_VARIABLES];
    uint32_t least[MOST_INDEXES], most[MOST_INDEXES];
} problem;

/* Draws the bounds around one assignment, and sometimes just beside it. */
static problem draw_problem(void)
{
    problem p = {.count = 1 + below(MOST_VARIABLES), .indexes = 1 + below(1 + below(MOST_INDEXES))};
    const uint32_t width = 1 + below(3), slack = 2 + below(6);
    for (size_t x = 0; x < p.count; x++) {
        const uint32_t own = below(p.indexes);
        p.most[own]++;
        p.domains[x] = below(60) == 0 ? 0 : pd_bit(own);
        for (size_t k = 0; k < width; k++)
            p.domains[x] |= pd_bit(below(p.indexes));
    }
    for (size_t index = 0; index < p.indexes; index++) {
        p.least[index] = p.most[index] - (p.most[index] != 0 && below(slack) == 0);
        p.most[index] += below(slack) == 0;
    }
    return p;
}

/* Kuhn's matching, for the reference. */
static bool find_place(const problem *p, const uint32_t *capacity, size_t x, int *choices,
                       uint64_t *seen)
{
    PD_EACH_BIT(index, p->domains[x]) {
        if (pd_has_member(seen, index))
            continue;
        pd_add_member(seen, index);
        uint32_t load = 0;
        for (size_t y = 0; y < p->count; y++)
            load += choices[y] == (int)index;
        bool found = load < capacity[index];
        for (size_t y = 0; !found && y < p->count; y++)
            found = choices[y] == (int)index && find_place(p, capacity, y, choices, seen);
        if (found) {
            choices[x] = (int)index;
            return true;
        }
    }
    return false;
}

static size_t most_placed(const problem *p, const uint32_t *capacity)
{
    int choices[MOST_VARIABLES];
    size_t placed = 0;
    memset(choices, -1, sizeof choices);
    for (size_t x = 0; x < p->count; x++)
        placed += find_place(p, capacity, x, choices, &(uint64_t){0});
    return placed;
}

/* The two sides can be checked apart, by the theorem of Mendelsohn and Dulmage. */
static bool is_feasible(const problem *p)
{
    size_t required = 0;
    for (size_t index = 0; index < p->indexes; index++)
        required += p->least[index];
    return most_placed(p, p->least) == required && most_placed(p, p->most) == p->count;
}

static pd_status filter(const problem *p, bool in_word, uint64_t *left)
{
    pd_store *const s = pd_store_create(&pd_convergence);
    pd_var *xs[MOST_VARIABLES];
    uint32_t guesses[MOST_VARIABLES];
    for (size_t x = 0; x < p->count; x++) {
        xs[x] = pd_new_var(s, pd_small(0), pd_small(63));
        pd_keep_word(s, xs[x], 0, p->domains[x]);
        guesses[x] = below(p->indexes + 2);
    }
    const pd_numbering numbering = {p->indexes, 0, NULL};
    const pd_assignment a = {&numbering, p->least, p->most, xs, p->count, guesses};
    const pd_status status =
        in_word ? pd_filter_word_assignment(s, &a, p->domains) : pd_filter_assignment(s, &a, NULL);
    for (size_t x = 0; x < p->count; x++)
        left[x] = pd_word(xs[x], 0);
    pd_store_destroy(s);
    return status;
}

static void filtering_leaves_just_the_supported_indexes(void)
{
    for (long round = check_rounds(400); round > 0; round--) {
        const problem p = draw_problem();
        uint64_t by_spans[MOST_VARIABLES], by_words[MOST_VARIABLES];
        const pd_status expected = is_feasible(&p) ? PD_OK : PD_FAILED;
        CHECK_EQUAL(filter(&p, false, by_spans), expected);
        CHECK_EQUAL(filter(&p, true, by_words), expected);
        for (size_t x = 0; expected == PD_OK && x < p.count; x++) {
            uint64_t supported = 0;
            problem tried = p;
            PD_EACH_BIT(index, p.domains[x]) {
                tried.domains[x] = pd_bit(index);
                supported |= is_feasible(&tried) ? pd_bit(index) : 0;
            }
            CHECK_EQUAL(by_spans[x], supported);
            CHECK_EQUAL(by_words[x], supported);
        }
    }
}

/* Each variable has a value of its own, but for a few, and up to three more. */
static pd_var *draw_member(pd_store *s, size_t own, size_t values)
{
    pd_int drawn[4];
    for (size_t k = 0; k < 4; k++)
        drawn[k] = pd_small(k == 0 && below(200) != 0 ? (int64_t)own : below(values));
    pd_var *const x = pd_new_var(s, PD_INF, PD_SUP);
    pd_restrict(s, x, pd_set_of_values(s, drawn, 1 + below(4)));
    return x;
}

static void compare_matchings(pd_store *s, size_t count, size_t values)
{
    static uint64_t domains[PD_SHORT_MEMBERS][PD_SHORT_WORDS];
    pd_var *xs[PD_SHORT_MEMBERS];
    pd_matched_var members[PD_SHORT_MEMBERS];
    uint32_t least[PD_SHORT_MEMBERS] = {0}, most[PD_SHORT_MEMBERS];
    uint32_t guesses[PD_SHORT_MEMBERS] = {0};
    for (size_t index = 0; index < values; index++)
        most[index] = 1;
    for (size_t x = 0; x < count; x++) {
        xs[x] = draw_member(s, x * values / count, values);
        pd_domain_words(xs[x], 0, PD_SHORT_WORDS, domains[x]);
        members[x] = (pd_matched_var){pd_new_var(s, PD_INF, PD_SUP), check_between(-9, 300)};
        pd_restrict(s, members[x].var, pd_domain(s, xs[x]));
    }
    const pd_numbering numbering = {values, 0, NULL};
    pd_set used_up = {0};
    uint64_t saturated[PD_SHORT_WORDS];
    const pd_status expected = pd_filter_assignment(
        s, &(pd_assignment){&numbering, least, most, xs, count, guesses}, &used_up);
    CHECK_EQUAL(pd_filter_short_matching(s, &(pd_matching){members, count, 0, (uint64_t *)domains},
                                         saturated),
                expected);
    for (size_t value = 0; expected == PD_OK && value < values; value++) {
        CHECK_EQUAL(pd_has_member(saturated, value),
                    pd_set_contains(used_up, pd_small((int64_t)value)));
        for (size_t x = 0; x < count; x++)
            CHECK_EQUAL(pd_contains(members[x].var, (int64_t)value),
                        pd_contains(xs[x], (int64_t)value));
    }
}

static void matching_on_short_sets_agrees_with_the_flow(void)
{
    for (long round = check_rounds(200); round > 0; round--) {
        const size_t values = below(4) == 0 ? PD_SHORT_MEMBERS : 1 + below(PD_SHORT_MEMBERS);
        pd_store *const s = pd_store_create(&pd_convergence);
        compare_matchings(s, below(2) == 0 ? values : 1 + below(values), values);
        pd_store_destroy(s);
    }
}

int main(void)
{
    RUN(components_follow_the_transitive_closure);
    RUN(filtering_leaves_just_the_supported_indexes);
    RUN(matching_on_short_sets_agrees_with_the_flow);
    return check_summary();
}
