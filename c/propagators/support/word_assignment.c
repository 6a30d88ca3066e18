/* Assignments on up to 64 indexes, where a set of indexes is one word. With assignment.c alone,
 * the benchmark `cars` takes 25% more instructions. */
#include "propagators/support/assignment.h"
#include "propagators/support/components.h"

typedef struct {
    const pd_assignment *problem;
    const uint64_t *domains;
    uint64_t lacking, spare, surplus; /* load < least; load < most; load > least */
    uint32_t loads[64];
    uint64_t successors[64];
} flow;

static void set_load(flow *f, size_t index, uint32_t load)
{
    const pd_assignment *const a = f->problem;
    const uint64_t others = ~pd_bit(index);
    f->loads[index] = load;
    f->lacking = (f->lacking & others) | (uint64_t)(load < a->least[index]) << index;
    f->spare = (f->spare & others) | (uint64_t)(load < a->most[index]) << index;
    f->surplus = (f->surplus & others) | (uint64_t)(load > a->least[index]) << index;
}

static void find_successors(flow *f)
{
    const pd_assignment *const a = f->problem;
    memset(f->successors, 0, a->numbering->count * sizeof *f->successors);
    for (size_t x = 0; x < a->count; x++)
        if (a->choices[x] != PD_NO_CHOICE)
            f->successors[a->choices[x]] |= f->domains[x];
}

static void move_one(const flow *f, size_t from, size_t to)
{
    uint32_t *const choices = f->problem->choices;
    size_t x = 0;
    while (choices[x] != from || (f->domains[x] & pd_bit(to)) == 0)
        x++;
    choices[x] = (uint32_t)to;
}

/* Moves variables along a shortest path, so that one of `sources` loses a variable and one of
 * `goals`, a disjoint set, gains one. Gives that source, or PD_NO_CHOICE. */
static uint32_t shift(flow *f, uint64_t sources, uint64_t goals)
{
    uint8_t parents[64];
    uint64_t seen = sources;
    find_successors(f);
    for (uint64_t level = sources, before = 0; level != 0; level = seen & ~before) {
        before = seen;
        PD_EACH_BIT(from, level) {
            PD_EACH_BIT(to, f->successors[from] & ~seen)
                parents[to] = (uint8_t)from;
            seen |= f->successors[from];
        }
        if ((seen & goals) != 0) {
            size_t index = (size_t)pd_lowest_bit(seen & goals);
            set_load(f, index, f->loads[index] + 1);
            for (; (sources & pd_bit(index)) == 0; index = parents[index])
                move_one(f, parents[index], index);
            set_load(f, index, f->loads[index] - 1);
            return (uint32_t)index;
        }
    }
    return PD_NO_CHOICE;
}

static bool place(flow *f, size_t x)
{
    const uint64_t domain = f->domains[x];
    const uint64_t best = domain & ((domain & f->lacking) != 0 ? f->lacking : f->spare);
    const uint32_t index = best != 0 ? (uint32_t)pd_lowest_bit(best) : shift(f, domain, f->spare);
    if (index == PD_NO_CHOICE)
        return false;
    f->problem->choices[x] = index;
    set_load(f, index, f->loads[index] + 1);
    return true;
}

/* Keeps the guesses that are still good, and repairs the rest. */
static bool assign(flow *f)
{
    const pd_assignment *const a = f->problem;
    size_t unplaced = 0;
    memset(f->loads, 0, a->numbering->count * sizeof *f->loads);
    for (size_t x = 0; x < a->count; x++) {
        const uint32_t guess = a->choices[x];
        if (guess < 64 && (f->domains[x] & pd_bit(guess)) != 0 &&
            f->loads[guess] < a->most[guess]) {
            f->loads[guess]++;
        } else {
            a->choices[x] = PD_NO_CHOICE;
            unplaced++;
        }
    }
    f->lacking = f->spare = f->surplus = 0;
    for (size_t index = 0; index < a->numbering->count; index++)
        set_load(f, index, f->loads[index]);
    for (size_t x = 0; unplaced != 0; x++) {
        if (a->choices[x] != PD_NO_CHOICE)
            continue;
        if (!place(f, x))
            return false;
        unplaced--;
    }
    while (f->lacking != 0)
        if (shift(f, f->surplus, f->lacking) == PD_NO_CHOICE)
            return false;
    return true;
}

pd_status pd_filter_word_assignment(pd_store *s, const pd_assignment *problem,
                                    const uint64_t *domains)
{
    flow f;
    f.problem = problem;
    f.domains = domains;
    if (!assign(&f))
        return PD_FAILED;
    find_successors(&f);
    uint64_t indexes = 0, component[64];
    for (size_t index = 0; index < problem->numbering->count; index++)
        indexes |= f.successors[index];
    PD_EACH_BIT(index, f.spare)
        f.successors[index] |= f.surplus;
    if (pd_short_components(1, &indexes, f.successors, component))
        return PD_OK;
    for (size_t x = 0; x < problem->count; x++)
        PD_TRY(pd_remove_index_word(s, problem->numbering, problem->xs[x], 0,
                                    domains[x] & ~component[problem->choices[x]]));
    return PD_OK;
}
