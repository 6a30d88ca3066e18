/* The wire format of commissions, and its reader under damage. */
#include <ctype.h>
#include <dlfcn.h>

#include "check.h"
#include "cluster/counter.h"
#include "cluster/rank/units.h"
#include "indexicals/indexical.h"
#include "propagators/families.h"

enum {
    VARS = 5,
    MOST_PRIMITIVES = 512,
    MOST_CONSTRAINTS = 3,
    BYTE_LIMIT = 1 << 26
};

static const pd_primitive *unit, *primitives[MOST_PRIMITIVES];
static const ix_constraint *const *indexicals; /* of the unit */
static size_t primitive_count, built_in_count;

static void add_table(const pd_primitive *row)
{
    while (row->name != NULL && primitive_count < MOST_PRIMITIVES)
        primitives[primitive_count++] = row++;
}

static void add_set(pd_model *model, bool has_length)
{
    const int64_t ranges = check_between(1, 2);
    int64_t end = check_between(-4, -1);
    if (has_length)
        pd_model_add_word(model, 2 * ranges);
    for (int64_t i = 0; i < ranges; i++) {
        pd_model_add_word(model, end += 2);
        pd_model_add_word(model, end += check_between(0, 3));
    }
}

static void add_item(pd_model *model, char letter)
{
    if (letter == 's' || letter == 'S')
        add_set(model, letter == 'S');
    else if (!pd_takes_operands(letter))
        pd_model_add_word(model, check_between(-1, 4));
    else if (check_between(0, 3) == 0)
        pd_model_add_word(model, pd_constant_operand(check_between(0, 3)).word);
    else
        pd_model_add_word(model, pd_var_operand((uint32_t)check_between(0, VARS - 1)).word);
}

/* Its arguments have the right types, but often do not fit together. */
static void add_constraint(pd_model *model, const pd_primitive *primitive)
{
    const int64_t usual = check_between(0, 4);
    pd_model_add_constraint(model, primitive, pd_constant_operand(1));
    for (const char *letter = primitive->signature; *letter != '\0'; letter++) {
        const int64_t length = check_between(0, 4) == 0 ? check_between(0, 6) : usual;
        pd_model_add_argument(model);
        for (int64_t i = strchr("VXIS", *letter) == NULL ? 1 : length; i > 0; i--)
            add_item(model, *letter);
    }
}

/* Chance would not meet the lengths that its parameters need. */
static void add_indexical(pd_model *model, const pd_primitive *primitive, const char *types)
{
    const int64_t length = check_between(0, 4);
    pd_model_add_constraint(model, primitive, pd_constant_operand(1));
    for (size_t k = 0; primitive->signature[k] != '\0'; k++) {
        const char letter = primitive->signature[k];
        pd_model_add_argument(model);
        if (letter == 'i')
            pd_model_add_word(model, 1);
        for (const char *type = types; *type != '\0' && k == 2; type++)
            pd_model_add_word(model, isupper(*type) ? length : 1);
        for (const char *type = types; *type != '\0' && k > 2 && k < 6; type++)
            for (int64_t i = isupper(*type) ? length : 1; toupper(*type) == letter && i > 0; i--)
                add_item(model, letter);
    }
}

static pd_model *random_model(size_t units[MOST_CONSTRAINTS])
{
    pd_model *const model = pd_model_create();
    for (size_t i = 0; i < VARS; i++) {
        pd_model_add_var(model);
        add_set(model, false);
    }
    for (int64_t i = check_between(1, MOST_CONSTRAINTS); i > 0; i--) {
        const size_t number = (size_t)check_between(0, (int64_t)primitive_count - 1);
        if (number < built_in_count)
            add_constraint(model, primitives[number]);
        else
            add_indexical(model, primitives[number], indexicals[number - built_in_count]->types);
        units[pd_model_primitive_number(model, model->constraint_count - 1)] =
            number >= built_in_count;
    }
    return model;
}

static pd_message random_commission(size_t units[MOST_CONSTRAINTS])
{
    static const uint32_t vars[VARS] = {3, 1, 4, 0, 2};
    static const size_t degrees[VARS] = {1, 0, 2, 2, 1};
    const bool bisects = check_between(0, 3) == 0, counts = check_between(0, 2) == 0;
    const pd_goal_phase phase = {vars, (size_t)check_between(1, VARS),
                                 (pd_variable_choice)check_between(0, PD_RANDOM_VARIABLE),
                                 bisects ? PD_MIDPOINT : (pd_value_choice)check_between(0, 4),
                                 bisects ? PD_ABOVE_FIRST : (pd_split)check_between(0, 2)};
    const pd_hint hint = {2, check_between(-9, 9)};
    pd_commission c = {.purpose = counts ? PD_TO_COUNT : PD_TO_SOLVE,
                       .model = random_model(units),
                       .goal = {counts ? PD_SATISFY : (pd_sense)check_between(0, PD_MAXIMIZE), 1,
                                vars, 3, &phase, 1, check_between(0, 1) == 1, &hint, 1},
                       .seed = check_random(),
                       .byte_limit = BYTE_LIMIT,
                       .strategy = (pd_strategy)check_between(0, PD_GIVEN_SEARCH),
                       .threads = 2,
                       .shown = vars,
                       .shown_count = 2,
                       .learning = (pd_learning)check_between(0, PD_LEARN_ALWAYS),
                       .degrees = degrees};
    pd_message m = {0};
    pd_write_commission(&c, units, &m);
    pd_free_commission(&c);
    return m;
}

static pd_reception reception_of(const pd_message *m)
{
    pd_commission c;
    const pd_reception reception = pd_read_commission(m, &unit, 1, &c);
    pd_free_commission(&c);
    return reception;
}

static void what_is_read_is_written_as_it_came(void)
{
    for (long round = check_rounds(1000); round > 0; round--) {
        size_t units[MOST_CONSTRAINTS];
        pd_commission c;
        pd_message m = random_commission(units), again = {0};
        CHECK(pd_read_commission(&m, &unit, 1, &c) <= PD_UNSOLVABLE);
        pd_write_commission(&c, units, &again);
        CHECK_EQUAL(again.count, m.count);
        CHECK(memcmp(again.words, m.words, m.count * sizeof *m.words) == 0);
        pd_free_commission(&c);
        free(m.words);
        free(again.words);
    }
}

static void any_flipped_bit_and_any_cut_is_refused(void)
{
    size_t units[MOST_CONSTRAINTS];
    pd_message m = random_commission(units);
    for (size_t i = 0; i < m.count; i++) {
        for (int bit = 0; bit < 64; bit++) {
            m.words[i] ^= (int64_t)(UINT64_C(1) << bit);
            CHECK_EQUAL(reception_of(&m), i == PD_BUILD_WORD ? PD_FOREIGN : PD_DAMAGED);
            m.words[i] ^= (int64_t)(UINT64_C(1) << bit);
        }
        CHECK_EQUAL(reception_of(&(pd_message){.words = m.words, .count = i}), PD_DAMAGED);
    }
    while (m.count-- > PD_HEADER_WORDS) {
        pd_seal(&m);
        CHECK_EQUAL(reception_of(&m), PD_DAMAGED);
    }
    free(m.words);
}

static void a_unit_that_is_missing_is_named(void)
{
    size_t units[MOST_CONSTRAINTS] = {0};
    pd_commission c;
    pd_message m = {0};
    while (units[0] == 0) {
        free(m.words);
        m = random_commission(units);
    }
    CHECK_EQUAL(pd_read_commission(&m, NULL, 0, &c), PD_UNKNOWN_PRIMITIVE);
    pd_free_commission(&c);
    free(m.words);
}

static void damage(pd_message *m)
{
    static const int64_t edges[] = {INT64_MIN, -INT64_MAX, -PD_LIMIT, -LCG_LIMIT, 1 << 20,
                                    LCG_LIMIT, UINT32_MAX, PD_LIMIT,  INT64_MAX};
    int64_t *const word = &m->words[check_between(PD_HEADER_WORDS, (int64_t)m->count - 1)];
    switch (check_between(0, 4)) {
    case 0:
        *word = edges[check_between(0, sizeof edges / sizeof *edges - 1)];
        break;
    case 1:
        *word ^= (int64_t)(UINT64_C(1) << check_between(0, 63));
        break;
    case 2:
        *word = m->words[check_between(0, (int64_t)m->count - 1)];
        break;
    default:
        *word = (int64_t)((uint64_t)*word + (uint64_t)check_between(-8, 8));
    }
}

static bool is_tired(void *polls)
{
    return --*(int *)polls < 0;
}

static void solve_briefly(const pd_commission *c)
{
    int polls = 20;
    const pd_portfolio_options options = {
        .strategy = c->strategy,
        .settings = {.interrupted = is_tired, .host = &polls, .byte_limit = BYTE_LIMIT}};
    pd_portfolio *const p = pd_portfolio_create(c->model, &c->goal, &options);
    while (pd_portfolio_run(p, 100) == PD_IMPROVED && !is_tired(&polls))
        ;
    pd_portfolio_destroy(p);
}

static void count_briefly(const pd_commission *c)
{
    int polls = 20;
    const pd_job job = pd_job_of(c);
    const pd_subproblem whole = {0};
    pd_worker *const w = pd_worker_create(&job, is_tired, &polls);
    pd_status status = pd_worker_start(w, &whole);
    for (bool is_done = false; status == PD_OK && !is_done && !is_tired(&polls);)
        status = pd_worker_run(w, NULL, &is_done);
    pd_worker_destroy(w);
}

/* What is accepted is another commission, which the solvers must survive. */
static void damage_under_a_right_checksum_does_no_harm(void)
{
    long receptions[PD_TOO_BIG + 1] = {0};
    for (long round = 1000 + check_rounds(20000); round > 0; round--) {
        size_t units[MOST_CONSTRAINTS];
        pd_commission c;
        pd_message m = random_commission(units);
        for (int64_t i = check_between(0, 3); i > 0; i--)
            damage(&m);
        pd_seal(&m);
        const pd_reception reception = pd_read_commission(&m, &unit, 1, &c);
        free(m.words);
        receptions[reception]++;
        if (reception == PD_ACCEPTED)
            (c.purpose == PD_TO_SOLVE ? solve_briefly : count_briefly)(&c);
        pd_free_commission(&c);
    }
    CHECK(receptions[PD_ACCEPTED] > 100 && receptions[PD_DAMAGED] > 100);
    CHECK(receptions[PD_UNSOLVABLE] > 0 && receptions[PD_UNKNOWN_PRIMITIVE] > 0);
}

#define ADD_FAMILY(name) add_table(pd_##name##_primitives);

int main(void)
{
    PD_FAMILIES(ADD_FAMILY)
    built_in_count = primitive_count;
    unit = pd_load_unit(UNIT);
    if (unit->name == NULL)
        return EXIT_FAILURE;
    indexicals = dlsym(dlopen(UNIT, RTLD_NOW), "indexical_constraints");
    add_table(unit);
    RUN(what_is_read_is_written_as_it_came);
    RUN(any_flipped_bit_and_any_cut_is_refused);
    RUN(a_unit_that_is_missing_is_named);
    RUN(damage_under_a_right_checksum_does_no_harm);
    return check_summary();
}
