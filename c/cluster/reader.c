/* Reading a commission. The solvers trust their model, so all that they assume is checked here. */
#include "cluster/commission.h"
#include "convergence/governor.h"
#include "model/load.h"
#include "propagators/families.h"

enum {
    MOST_THREADS = 1024
};

typedef struct {
    pd_reading in;
    pd_commission *commission;
    const pd_primitive *const *tables;
    size_t table_count;
    pd_reception refusal; /* if the reading has a fault */
} reader;

static bool demand(reader *r, bool condition, pd_reception refusal)
{
    if (!condition && !r->in.is_damaged)
        r->refusal = refusal;
    return pd_expect(&r->in, condition);
}

/* After a fault it may be NULL. */
static void *new_array(reader *r, size_t count, size_t size)
{
    void *const items = pd_arena_take(&r->commission->memory, count * size);
    demand(r, items != NULL, PD_TOO_BIG);
    return items;
}

static bool has_more(const reader *r, size_t done, size_t count)
{
    return done < count && !r->in.is_damaged;
}

/* Primitives */

static const pd_primitive *find_in(const pd_primitive *table, const char *name,
                                   const char *signature)
{
    for (const pd_primitive *row = table; row->name != NULL; row++)
        if (strcmp(row->name, name) == 0 && strcmp(row->signature, signature) == 0)
            return row;
    return NULL;
}

#define TABLE_OF(name) pd_##name##_primitives,

const pd_primitive *pd_built_in_primitive(const char *name, const char *signature)
{
    static const pd_primitive *const families[] = {PD_FAMILIES(TABLE_OF)};
    const pd_primitive *found = NULL;
    for (size_t i = 0; found == NULL && i < sizeof families / sizeof *families; i++)
        found = find_in(families[i], name, signature);
    return found;
}

static const char *take_text(reader *r)
{
    size_t size = 0;
    const char *const text = pd_take_block(&r->in, 1, &size);
    return pd_expect(&r->in, size != 0 && text[size - 1] == '\0') ? text : "";
}

static const pd_primitive *take_primitive(reader *r)
{
    const size_t unit = pd_take_below(&r->in, SIZE_MAX);
    const char *const name = take_text(r);
    const char *const signature = take_text(r);
    const pd_primitive *const found = unit == 0 ? pd_built_in_primitive(name, signature)
                                      : unit <= r->table_count
                                          ? find_in(r->tables[unit - 1], name, signature)
                                          : NULL;
    demand(r, found != NULL, PD_UNKNOWN_PRIMITIVE);
    return found;
}

/* The model */

/* The ranges rise and do not touch, and only the outer ends may be infinite. */
static bool is_set(pd_words run)
{
    if (run.count % 2 != 0)
        return false;
    for (size_t i = 0; i < run.count; i += 2) {
        const int64_t low = run.words[i], high = run.words[i + 1];
        if (!(pd_fits(low) || (i == 0 && low == PD_INF.word)) ||
            !(pd_fits(high) || (i + 2 == run.count && high == PD_SUP.word)) || low > high ||
            (i != 0 && low - 1 <= run.words[i - 1]))
            return false;
    }
    return true;
}

static bool are_sets(pd_words run)
{
    for (size_t i = 0; i < run.count; i += (size_t)run.words[i] + 1)
        if ((uint64_t)run.words[i] >= run.count - i ||
            !is_set((pd_words){(size_t)run.words[i], run.words + i + 1}))
            return false;
    return true;
}

static bool is_operand(const pd_model *model, pd_operand operand)
{
    const int64_t number = pd_operand_number(operand);
    return pd_operand_is_var(operand) ? (uint64_t)number < model->var_count : pd_fits(number);
}

static bool is_argument(const pd_model *model, char letter, pd_words run)
{
    if (letter == 's' || letter == 'S')
        return letter == 's' ? is_set(run) : are_sets(run);
    for (size_t i = 0; i < run.count; i++)
        if (!(pd_takes_operands(letter) ? is_operand(model, (pd_operand){run.words[i]})
                                        : pd_fits(run.words[i])))
            return false;
    return run.count == 1 || letter == 'V' || letter == 'X' || letter == 'I';
}

/* Adds it to the model's open run. */
static pd_words take_run(reader *r)
{
    pd_words run = {0};
    run.words = pd_take_block(&r->in, sizeof *run.words, &run.count);
    for (size_t i = 0; i < run.count; i++)
        pd_model_add_word(r->commission->model, run.words[i]);
    return run;
}

static void take_constraint(reader *r, const pd_primitive *primitive)
{
    pd_model *const model = r->commission->model;
    pd_model_add_constraint(model, primitive, pd_constant_operand(1));
    for (const char *letter = primitive->signature; *letter != '\0'; letter++) {
        pd_model_add_argument(model);
        pd_expect(&r->in, is_argument(model, *letter, take_run(r)));
    }
}

static void take_model(reader *r)
{
    pd_model *const model = r->commission->model;
    const size_t primitive_count = pd_take_count(&r->in);
    const pd_primitive **const primitives = new_array(r, primitive_count, sizeof *primitives);
    for (size_t i = 0; has_more(r, i, primitive_count); i++)
        primitives[i] = take_primitive(r);

    const size_t var_count = pd_take_below(&r->in, PD_NO_ID);
    for (size_t i = 0; has_more(r, i, var_count); i++) {
        pd_model_add_var(model);
        const pd_words domain = take_run(r);
        pd_expect(&r->in, domain.count != 0 && is_set(domain));
    }

    const size_t constraint_count = pd_take_count(&r->in);
    for (size_t i = 0; has_more(r, i, constraint_count); i++) {
        const size_t number = pd_take_below(&r->in, primitive_count);
        if (!r->in.is_damaged)
            take_constraint(r, primitives[number]);
    }
    demand(r, !model->lacks_memory, PD_TOO_BIG);
}

/* The goal */

static uint32_t take_var(reader *r)
{
    return (uint32_t)pd_take_below(&r->in, r->commission->model->var_count);
}

static const uint32_t *take_vars(reader *r, size_t *count)
{
    *count = pd_take_count(&r->in);
    uint32_t *const vars = new_array(r, *count, sizeof *vars);
    for (size_t i = 0; has_more(r, i, *count); i++)
        vars[i] = take_var(r);
    return vars;
}

/* A cut between values cannot be tried as a value, nor the greatest value as a cut. */
static void take_phase(reader *r, pd_goal_phase *phase)
{
    phase->variable_choice = (pd_variable_choice)pd_take_below(&r->in, PD_RANDOM_VARIABLE + 1);
    phase->value_choice = (pd_value_choice)pd_take_below(&r->in, PD_END_OF_FIRST_RUN + 1);
    phase->split = (pd_split)pd_take_below(&r->in, PD_ABOVE_FIRST + 1);
    pd_expect(&r->in, pd_splits_at_bound(phase->split) == (phase->value_choice >= PD_MIDPOINT));
    phase->vars = take_vars(r, &phase->count);
}

static void take_goal(reader *r, pd_goal *goal)
{
    goal->sense = (pd_sense)pd_take_below(&r->in, PD_MAXIMIZE + 1);
    if (goal->sense != PD_SATISFY)
        goal->objective = take_var(r);
    goal->restarts = pd_take_below(&r->in, 2) == 1;
    goal->decisions = take_vars(r, &goal->decision_count);

    goal->phase_count = pd_take_count(&r->in);
    pd_goal_phase *const phases = new_array(r, goal->phase_count, sizeof *phases);
    for (size_t i = 0; has_more(r, i, goal->phase_count); i++)
        take_phase(r, &phases[i]);
    goal->phases = phases;

    goal->hint_count = pd_take_count(&r->in);
    pd_hint *const hints = new_array(r, goal->hint_count, sizeof *hints);
    for (size_t i = 0; has_more(r, i, goal->hint_count); i++) {
        hints[i].var = take_var(r);
        hints[i].value = pd_take_word(&r->in);
        pd_expect(&r->in, pd_fits(hints[i].value));
    }
    goal->hints = hints;
}

/* The whole */

static void take_settings(reader *r, pd_commission *c)
{
    c->purpose = (pd_purpose)pd_take_below(&r->in, PD_TO_COUNT + 1);
    c->seed = (uint64_t)pd_take_word(&r->in);
    c->byte_limit = (size_t)pd_take_word(&r->in);
    c->strategy = (pd_strategy)pd_take_below(&r->in, PD_GIVEN_SEARCH + 1);
    c->threads = pd_take_below(&r->in, MOST_THREADS + 1);
    c->learning = (pd_learning)pd_take_below(&r->in, PD_LEARN_ALWAYS + 1);
    pd_expect(&r->in, c->threads != 0);
}

static const size_t *take_degrees(reader *r, size_t count)
{
    size_t *const degrees = new_array(r, count, sizeof *degrees);
    for (size_t i = 0; has_more(r, i, count); i++)
        degrees[i] = pd_take_below(&r->in, SIZE_MAX);
    return degrees;
}

typedef struct {
    pd_store *store;
    size_t byte_limit;
} trial;

static bool may_grow(void *host, size_t bytes)
{
    const trial *const t = host;
    return t->byte_limit == 0 || pd_store_bytes(t->store) + bytes <= t->byte_limit;
}

/* Only the primitives know whether their arguments fit together. The learner assumes it. */
static pd_reception try_posting(const pd_commission *c)
{
    pd_var **vars = NULL;
    pd_store *const s = pd_store_create(&pd_convergence);
    if (s == NULL)
        return PD_TOO_BIG;
    trial t = {s, c->byte_limit};
    s->may_grow = may_grow;
    s->host = &t;
    const pd_status status = pd_load_model(s, c->model, &vars);
    pd_store_destroy(s);
    return status == PD_ERROR ? PD_TOO_BIG : status == PD_FAILED ? PD_UNSOLVABLE : PD_ACCEPTED;
}

pd_reception pd_check_header(const int64_t header[PD_HEADER_WORDS])
{
    if (header[PD_MAGIC_WORD] != PD_MAGIC || header[PD_LENGTH_WORD] < 0)
        return PD_DAMAGED;
    return header[PD_BUILD_WORD] == pd_build_id ? PD_ACCEPTED : PD_FOREIGN;
}

static pd_reception check_seal(const pd_message *m)
{
    if (m->count < PD_HEADER_WORDS)
        return PD_DAMAGED;
    const pd_reception reception = pd_check_header(m->words);
    const size_t length = m->count - PD_HEADER_WORDS;
    if (reception == PD_ACCEPTED &&
        ((uint64_t)m->words[PD_LENGTH_WORD] != length ||
         m->words[PD_CHECKSUM_WORD] != pd_checksum(m->words + PD_HEADER_WORDS, length)))
        return PD_DAMAGED;
    return reception;
}

pd_reception pd_read_commission(const pd_message *m, const pd_primitive *const *tables,
                                size_t table_count, pd_commission *c)
{
    *c = (pd_commission){.model = pd_model_create()};
    const pd_reception reception = c->model == NULL ? PD_TOO_BIG : check_seal(m);
    if (reception != PD_ACCEPTED)
        return reception;
    reader r = {pd_reading_of(m), c, tables, table_count, PD_DAMAGED};
    r.in.next += PD_HEADER_WORDS;
    take_settings(&r, c);
    take_model(&r);
    take_goal(&r, &c->goal);
    c->shown = take_vars(&r, &c->shown_count);
    if (pd_expect(&r.in, !r.in.is_damaged && pd_can_commission(c)) && c->purpose == PD_TO_COUNT)
        c->degrees = take_degrees(&r, c->goal.phases[0].count);
    return pd_expect(&r.in, r.in.next == r.in.end) ? try_posting(c) : r.refusal;
}
