#include "swipl/search_terms.h"

enum {
    MOST_WORDS = 16,
    DEFAULT_GRAIN = 1 << 20
};

/* The Prolog names of an enumeration's members. */
typedef struct {
    const char *domain; /* for an error */
    const char *words[MOST_WORDS];
    atom_t atoms[MOST_WORDS];
} vocabulary;

static vocabulary variable_choices = {.domain = "variable_choice",
                                      .words = {
                                          [PD_LEFTMOST] = "input_order",
                                          [PD_SMALLEST_DOMAIN] = "first_fail",
                                          [PD_SMALLEST_DOMAIN_THEN_DEGREE] = "most_constrained",
                                          [PD_LEAST_MIN] = "smallest",
                                          [PD_GREATEST_MAX] = "largest",
                                          [PD_LARGEST_DOMAIN] = "anti_first_fail",
                                          [PD_GREATEST_DEGREE] = "occurrence",
                                          [PD_GREATEST_REGRET] = "max_regret",
                                          [PD_DOMAIN_OVER_WEIGHT] = "dom_w_deg",
                                          [PD_RANDOM_VARIABLE] = "random_order",
                                      }};

static vocabulary value_choices = {.domain = "value_choice",
                                   .words = {
                                       [PD_MIN_VALUE] = "min",
                                       [PD_MAX_VALUE] = "max",
                                       [PD_MEDIAN_VALUE] = "median",
                                       [PD_MIDDLE_VALUE] = "middle",
                                       [PD_RANDOM_VALUE] = "random",
                                       [PD_MIDPOINT] = "truncate",
                                       [PD_FLOOR_MIDPOINT] = "floor",
                                       [PD_END_OF_FIRST_RUN] = "first_run",
                                   }};

static vocabulary splits = {.domain = "branching",
                            .words = {
                                [PD_EQUAL_FIRST] = "step",
                                [PD_ENUMERATE] = "enum",
                                [PD_UNEQUAL_FIRST] = "exclude",
                                [PD_AT_MOST_FIRST] = "lower_half",
                                [PD_ABOVE_FIRST] = "upper_half",
                            }};

static vocabulary restart_kinds = {.domain = "restart_sequence",
                                   .words = {
                                       [PD_LUBY_RESTARTS] = "luby",
                                       [PD_GEOMETRIC_RESTARTS] = "geometric",
                                       [PD_LINEAR_RESTARTS] = "linear",
                                       [PD_CONSTANT_RESTARTS] = "constant",
                                   }};

static vocabulary occasions = {.domain = "learning",
                               .words = {
                                   [PD_LEARN_NEVER] = "never",
                                   [PD_LEARN_IF_HARD] = "auto",
                                   [PD_LEARN_EARLY] = "early",
                                   [PD_LEARN_ALWAYS] = "always",
                               }};

typedef enum {
    FINITE,
    UPTO_IN,
    COUNT,
    MINIMIZE,
    MAXIMIZE,
    SEED,
    PULSE,
    RESTART,
    LEARNING,
    THREADS,
    GRAIN,
    DELAY
} option_kind;

static vocabulary option_kinds = {.domain = "search_option",
                                  .words = {
                                      [FINITE] = "finite",
                                      [UPTO_IN] = "upto_in",
                                      [COUNT] = "count",
                                      [MINIMIZE] = "minimize",
                                      [MAXIMIZE] = "maximize",
                                      [SEED] = "seed",
                                      [PULSE] = "pulse",
                                      [RESTART] = "restart",
                                      [LEARNING] = "learning",
                                      [THREADS] = "threads",
                                      [GRAIN] = "grain",
                                      [DELAY] = "delay",
                                  }};

/* What the options say of every phase. */
typedef struct {
    bool needs_finite_domains, skips_unconstrained;
} phase_options;

/* The member that the name of an atom or a compound stands for. */
static pd_status look_up(const vocabulary *v, term_t term, int *member)
{
    atom_t name = 0;
    if (PL_get_name_arity(term, &name, NULL))
        for (*member = 0; *member < MOST_WORDS; ++*member)
            if (v->atoms[*member] == name)
                return PD_OK;
    (void)!PL_domain_error(v->domain, term);
    return PD_ERROR;
}

static pd_status get_argument(size_t index, term_t term, term_t argument)
{
    return pd_status_of(PL_get_arg(index, term, argument) || PL_type_error("compound", term));
}

static pd_status read_count(const pd_reader *reader, size_t index, term_t term, uint64_t *count)
{
    PD_TRY(get_argument(index, term, reader->argument));
    return pd_status_of(PL_get_uint64_ex(reader->argument, count));
}

/* restart(Sequence, Scale) */
static pd_status read_restarts(const pd_reader *reader, term_t term, pd_restarts *restarts)
{
    int kind = 0;
    PD_TRY(read_count(reader, 2, term, &restarts->scale));
    PD_TRY(get_argument(1, term, reader->argument));
    PD_TRY(look_up(&restart_kinds, reader->argument, &kind));
    restarts->kind = (pd_restart_kind)kind;
    if (restarts->kind != PD_GEOMETRIC_RESTARTS)
        return PD_OK;
    PD_TRY(get_argument(1, reader->argument, reader->argument));
    return pd_status_of(PL_get_float_ex(reader->argument, &restarts->growth));
}

static pd_status read_objective(pd_reader *reader, term_t term, pd_search *search)
{
    pd_arg objective;
    PD_TRY(get_argument(1, term, reader->argument));
    PD_TRY(pd_read_argument(reader, 'v', reader->argument, &objective));
    search->objective = objective.var;
    return PD_OK;
}

pd_status pd_read_occasion(term_t term, pd_learning *learning)
{
    int occasion = 0;
    PD_TRY(look_up(&occasions, term, &occasion));
    *learning = (pd_learning)occasion;
    return PD_OK;
}

static pd_status read_option(pd_reader *reader, term_t term, pd_search *search,
                             pd_assistance *assistance, phase_options *options)
{
    int kind = 0;
    PD_TRY(look_up(&option_kinds, term, &kind));
    switch ((option_kind)kind) {
    case FINITE:
        options->needs_finite_domains = true;
        break;
    case UPTO_IN:
        options->skips_unconstrained = true;
        break;
    case COUNT:
        search->tally = pd_new_tally(reader->call->store);
        return pd_status_of(search->tally != NULL);
    case MINIMIZE:
    case MAXIMIZE:
        assistance->sense = kind == MINIMIZE ? PD_MINIMIZE : PD_MAXIMIZE;
        return read_objective(reader, term, search);
    case SEED:
        return read_count(reader, 1, term, &search->random);
    case PULSE:
        return read_count(reader, 1, term, &search->pulse);
    case RESTART:
        return read_restarts(reader, term, &search->restarts);
    case LEARNING:
        PD_TRY(get_argument(1, term, reader->argument));
        return pd_read_occasion(reader->argument, &assistance->learning);
    case THREADS:
        PD_TRY(get_argument(1, term, reader->argument));
        return pd_status_of(PL_get_size_ex(reader->argument, &assistance->threads));
    case DELAY:
        return read_count(reader, 1, term, &assistance->delay);
    case GRAIN:
        return read_count(reader, 1, term, &assistance->grain);
    }
    return PD_OK;
}

pd_status pd_read_choices(term_t term, term_t part, pd_phase *phase)
{
    int variable_choice = 0, split = 0, value_choice = 0;
    PD_TRY(get_argument(2, term, part));
    PD_TRY(look_up(&variable_choices, part, &variable_choice));
    PD_TRY(get_argument(3, term, part));
    PD_TRY(look_up(&splits, part, &split));
    PD_TRY(get_argument(1, part, part));
    PD_TRY(look_up(&value_choices, part, &value_choice));
    phase->variable_choice = (pd_variable_choice)variable_choice;
    phase->split = (pd_split)split;
    phase->value_choice = (pd_value_choice)value_choice;
    return PD_OK;
}

/* phase(Vars, VariableChoice, Branching) */
static pd_status read_phase(pd_reader *reader, term_t term, phase_options options, pd_phase *phase)
{
    pd_arg list;
    PD_TRY(pd_read_choices(term, reader->argument, phase));
    PD_TRY(get_argument(1, term, reader->argument));
    PD_TRY(pd_read_argument(reader, 'X', reader->argument, &list));
    for (size_t i = 0; i < list.count; i++) {
        if (options.needs_finite_domains && !pd_is_bounded(list.vars[i]))
            return pd_status_of(PL_put_variable(reader->argument) &&
                                PL_instantiation_error(reader->argument));
        if (!pd_is_fixed(list.vars[i]))
            list.vars[phase->count++] = list.vars[i];
    }
    phase->vars = pd_keep_vars(reader->call->store, list.vars, phase->count);
    phase->skips_unconstrained = options.skips_unconstrained;
    return pd_status_of(phase->vars != NULL);
}

pd_status pd_read_search(pd_reader *reader, term_t phases, term_t options, pd_search *search,
                         pd_assistance *assistance)
{
    const term_t rest = PL_new_term_refs(2), item = rest + 1;
    PD_TRY(pd_status_of(rest != 0 && PL_put_term(rest, options)));
    phase_options common = {0};
    assistance->grain = DEFAULT_GRAIN;
    while (PL_get_list(rest, item, rest))
        PD_TRY(read_option(reader, item, search, assistance, &common));

    PD_TRY(pd_status_of(pd_get_length(phases, &search->phase_count) && PL_put_term(rest, phases)));
    search->phases = pd_alloc(reader->call->store, search->phase_count, sizeof(pd_phase));
    for (size_t i = 0; search->phases != NULL && PL_get_list(rest, item, rest); i++)
        PD_TRY(read_phase(reader, item, common, &search->phases[i]));
    return pd_status_of(search->phases != NULL);
}

void pd_install_search_terms(void)
{
    vocabulary *const all[] = {&variable_choices, &value_choices, &splits,
                               &restart_kinds,    &occasions,     &option_kinds};
    for (size_t i = 0; i < sizeof all / sizeof all[0]; i++)
        for (size_t k = 0; k < MOST_WORDS; k++)
            all[i]->atoms[k] = all[i]->words[k] == NULL ? 0 : PL_new_atom(all[i]->words[k]);
}
