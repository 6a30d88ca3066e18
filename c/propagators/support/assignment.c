/* Assignments of any size. Domains stay lists of spans, so that long ranges cost little. */
#include "propagators/support/assignment.h"

#include "propagators/support/components.h"

typedef struct {
    pd_spans options;
    uint32_t next, previous; /* in the ring of the variables with the same choice */
} chooser;

typedef struct {
    uint32_t load;
    uint32_t holder; /* a variable in its ring, if it has a load */
    uint32_t seeker; /* the variable from which the search came */
} target;

typedef struct {
    const pd_assignment *problem;
    uint32_t *choices;
    chooser *choosers;
    target *targets;
    const uint32_t *capacity;
    uint64_t *spare;   /* the indexes with a load below their capacity */
    uint64_t *unseen;  /* those that neither this search nor a failed one has reached */
    uint32_t *reached; /* those that this search has, in order */
    size_t reached_count, placed;
} flow;

static void leave(flow *f, uint32_t x)
{
    const chooser *const c = &f->choosers[x];
    target *const t = &f->targets[f->choices[x]];
    f->choosers[c->previous].next = c->next;
    f->choosers[c->next].previous = c->previous;
    t->holder = c->next; /* the next search skips those that could not move */
    t->load--;
}

static void join(flow *f, uint32_t x, uint32_t index)
{
    chooser *const c = &f->choosers[x];
    target *const t = &f->targets[index];
    if (t->load == 0)
        t->holder = c->previous = x;
    c->next = t->holder;
    c->previous = f->choosers[t->holder].previous;
    f->choosers[c->previous].next = f->choosers[c->next].previous = x;
    f->choices[x] = index;
    if (++t->load == f->capacity[index])
        pd_drop_member(f->spare, index);
}

/* Moves x to a spare index, if it has one, and each seeker into the place that was left. */
static bool augment(flow *f, uint32_t x)
{
    PD_EACH_SPAN(span, f->choosers[x].options) {
        size_t index = pd_next_member(f->spare, span->first, span->last);
        if (index > span->last)
            continue;
        while (f->choices[x] != PD_NO_CHOICE) {
            const uint32_t left = f->choices[x];
            leave(f, x);
            join(f, x, (uint32_t)index);
            index = left;
            x = f->targets[left].seeker;
        }
        join(f, x, (uint32_t)index);
        f->placed++;
        return true;
    }
    return false;
}

/* Reaches the unseen indexes of x, until one of their holders can move away. */
static bool explore(pd_store *s, flow *f, uint32_t x)
{
    PD_EACH_SPAN(span, f->choosers[x].options) {
        for (size_t index = span->first;
             (index = pd_next_member(f->unseen, index, span->last)) <= span->last;) {
            target *const t = &f->targets[index];
            pd_drop_member(f->unseen, index);
            f->reached[f->reached_count++] = (uint32_t)index;
            t->seeker = x;
            for (uint32_t i = 0, y = t->holder; i < t->load; i++, y = f->choosers[y].next) {
                pd_spend(s, f->choosers[y].options.count);
                if (augment(f, y))
                    return true;
            }
        }
    }
    return false;
}

/* A breadth-first search for a place for x. What a failed search reached can never be of use. */
static void place(pd_store *s, flow *f, uint32_t x)
{
    f->reached_count = 0;
    bool found = augment(f, x) || explore(s, f, x);
    for (size_t k = 0; !found && k < f->reached_count; k++) {
        const target t = f->targets[f->reached[k]];
        for (uint32_t i = 0, y = t.holder; !found && i < t.load; i++, y = f->choosers[y].next)
            found = explore(s, f, y);
    }
    for (size_t k = 0; found && k < f->reached_count; k++)
        pd_add_member(f->unseen, f->reached[k]);
}

static bool offers(pd_spans options, uint32_t index)
{
    PD_EACH_SPAN(span, options)
        if (index <= span->last)
            return index >= span->first;
    return false;
}

/* Brings the number of placed variables to `goal`, within the capacities. No load falls. */
static pd_status fill(pd_store *s, flow *f, const uint32_t *guesses, const uint32_t *capacity,
                      size_t goal)
{
    const size_t indexes = f->problem->numbering->count, count = f->problem->count;
    f->capacity = capacity;
    pd_fill_members(f->unseen, indexes);
    pd_fill_members(f->spare, indexes);
    for (size_t index = 0; index < indexes; index++)
        if (f->targets[index].load == capacity[index])
            pd_drop_member(f->spare, index);
    for (uint32_t x = 0; x < count && f->placed < goal; x++) {
        if (f->choices[x] == PD_NO_CHOICE && offers(f->choosers[x].options, guesses[x]) &&
            pd_has_member(f->spare, guesses[x])) {
            join(f, x, guesses[x]);
            f->placed++;
        }
    }
    for (uint32_t x = 0; x < count && f->placed < goal; x++) {
        if (f->choices[x] == PD_NO_CHOICE)
            place(s, f, x);
        PD_TRY(pd_poll(s, 1));
    }
    return f->placed == goal ? PD_OK : PD_FAILED;
}

/* One more node, the last, stands between the indexes that can gain and those that can lose. */
static pd_status find_components(pd_store *s, const flow *f, uint32_t *component)
{
    const pd_assignment *const a = f->problem;
    const uint32_t hub = (uint32_t)a->numbering->count;
    size_t total = 2 * (size_t)hub;
    for (size_t x = 0; x < a->count; x++)
        total += f->choosers[x].options.count;
    pd_spans *const successors = pd_scratch(s, hub + 1, sizeof *successors);
    pd_span *end = pd_scratch(s, total, sizeof *end);
    if (successors == NULL || end == NULL)
        return PD_ERROR;
    for (uint32_t index = 0; index < hub; index++) {
        const target t = f->targets[index];
        pd_span *const start = end;
        if (t.load < a->most[index])
            *end++ = (pd_span){hub, hub};
        for (uint32_t i = 0, x = t.holder; i < t.load; i++, x = f->choosers[x].next)
            PD_EACH_SPAN(span, f->choosers[x].options)
                *end++ = *span;
        successors[index] = (pd_spans){start, (size_t)(end - start)};
    }
    successors[hub] = (pd_spans){end, 0};
    for (uint32_t index = 0; index < hub; index++)
        if (f->targets[index].load > a->least[index])
            end[successors[hub].count++] = (pd_span){index, index};
    return pd_components(s, successors, hub + 1, component);
}

/* Removes the indexes outside the component of x's choice. `run_end` tells where each run of
 * indexes of one component ends. */
static pd_status prune(pd_store *s, const flow *f, size_t x, const uint32_t *component,
                       const uint32_t *run_end)
{
    const pd_assignment *const a = f->problem;
    const uint32_t own = component[f->choices[x]];
    PD_EACH_SPAN(span, f->choosers[x].options) {
        for (uint32_t index = span->first; index <= span->last;) {
            const uint32_t first = index;
            while (index <= span->last && component[index] != own)
                index = run_end[index] + 1;
            if (index == first)
                index = run_end[index] + 1;
            else
                PD_TRY(pd_remove_indexes(s, a->numbering, a->xs[x], first, index - 1));
            PD_TRY(pd_poll(s, 1 + (index - first) / 16));
        }
    }
    return PD_OK;
}

static pd_status filter(pd_store *s, const flow *f, pd_set *saturated)
{
    const pd_assignment *const a = f->problem;
    const size_t hub = a->numbering->count;
    uint32_t *const component = pd_scratch(s, hub + 1, sizeof *component);
    uint32_t *const run_end = pd_scratch(s, hub, sizeof *run_end);
    if (component == NULL || run_end == NULL)
        return PD_ERROR;
    PD_TRY(find_components(s, f, component));
    for (size_t index = hub; index-- > 0;) {
        const bool goes_on = index + 1 < hub && component[index] == component[index + 1];
        run_end[index] = goes_on ? run_end[index + 1] : (uint32_t)index;
    }
    for (size_t x = 0; x < a->count; x++)
        PD_TRY(prune(s, f, x, component, run_end));
    for (size_t index = 0; saturated != NULL && index < hub; index++)
        if (f->targets[index].load == a->most[index] && component[index] != component[hub])
            pd_set_append(s, saturated, pd_part_start(a->numbering, index),
                          pd_part_end(s, a->numbering, index));
    return PD_OK;
}

pd_status pd_filter_assignment(pd_store *s, const pd_assignment *problem, pd_set *saturated)
{
    const size_t indexes = problem->numbering->count, count = problem->count;
    flow f = {.problem = problem,
              .choices = pd_scratch(s, count, sizeof *f.choices),
              .choosers = pd_scratch(s, count, sizeof *f.choosers),
              .targets = pd_scratch_zeros(s, indexes, sizeof *f.targets),
              .spare = pd_scratch(s, pd_words_for(indexes), sizeof *f.spare),
              .unseen = pd_scratch(s, pd_words_for(indexes), sizeof *f.unseen),
              .reached = pd_scratch(s, indexes, sizeof *f.reached)};
    if (f.choices == NULL || f.choosers == NULL || f.targets == NULL || f.spare == NULL ||
        f.unseen == NULL || f.reached == NULL)
        return PD_ERROR;
    for (size_t x = 0; x < count; x++) {
        f.choices[x] = PD_NO_CHOICE;
        PD_TRY(pd_index_spans(s, problem->numbering, problem->xs[x], &f.choosers[x].options));
    }
    size_t required = 0;
    for (size_t index = 0; index < indexes; index++)
        required += problem->least[index];
    PD_TRY(fill(s, &f, problem->choices, problem->least, required));
    PD_TRY(fill(s, &f, problem->choices, problem->most, count));
    memcpy(problem->choices, f.choices, count * sizeof *f.choices);
    return filter(s, &f, saturated);
}
