/* GLPK gets the equations, and of the other rows only those that a recent solution has violated. */
#include "relaxation/simplex.h"

#ifdef PD_GLPK_LIBRARY

#include <dlfcn.h>
#include <glpk.h>
#include <pthread.h>

#include "learning/translation/translation.h"

enum {
    MOST_PIVOTS = 200,   /* in one call */
    MOST_NEW_ROWS = 300, /* the same */
    MOST_IDLE = 2        /* suspensions in a row at which a row is slack */
};

#define TOLERANCE 1e-6

/* clang-format off */
#define GLPK_FUNCTIONS(F) \
    F(add_cols) F(add_rows) F(bf_exists) F(btran) F(config) F(create_prob) F(error_hook) \
    F(factorize) F(free_env) F(get_col_bind) F(get_col_prim) F(get_col_stat) F(get_it_cnt) \
    F(get_obj_val) F(get_row_bind) F(get_row_dual) F(get_row_stat) F(get_status) \
    F(get_unbnd_ray) F(init_env) F(init_smcp) F(scale_prob) F(set_col_bnds) F(set_col_stat) \
    F(set_mat_row) F(set_obj_coef) F(set_row_bnds) F(set_row_stat) F(simplex) F(term_hook)
/* clang-format on */
#define DECLARE(name) __typeof__(glp_##name) *name; /* NOLINT(bugprone-macro-parentheses) */
#define LOOK_UP(name) missing += (*(void **)&glpk.name = dlsym(library, "glp_" #name)) == NULL;

static struct {
    GLPK_FUNCTIONS(DECLARE)
    bool is_loaded;
} glpk;

static void load(void)
{
    void *const library = dlopen(PD_GLPK_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
    int missing = 0;
    if (library == NULL)
        return;
    GLPK_FUNCTIONS(LOOK_UP)
    glpk.is_loaded = missing == 0 && glpk.config("TLS") != NULL;
}

bool lp_is_available(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    return glpk.is_loaded;
}

typedef struct {
    uint32_t row;
    int status, idle;
} active_row;

typedef struct {
    int64_t lo, hi;
    int status;
} column;

struct lp_simplex {
    const lp_program *program;
    glp_prob *problem; /* NULL while suspended */
    LCG_ARRAY(active_row) active;
    bool *is_active; /* by row */
    size_t active_entries;
    uint32_t next_row; /* where the search for violated rows goes on */
    column *columns;
    int *indexes; /* scratch, from 1 */
    double *numbers;
    jmp_buf escape;
};

static void activate(lp_simplex *s, uint32_t row)
{
    s->active.items[s->active.count++] = (active_row){row, GLP_BS, 0};
    s->is_active[row] = true;
}

lp_simplex *lp_new_simplex(lcg_solver *l, const lp_program *program)
{
    const size_t rows = program->rows.count, columns = program->columns.count;
    lp_simplex *const s = lcg_alloc(l, 1, sizeof *s);
    s->program = program;
    s->is_active = lcg_alloc(l, rows, sizeof *s->is_active);
    s->columns = lcg_alloc(l, columns, sizeof *s->columns);
    s->indexes = lcg_alloc(l, columns + 1, sizeof *s->indexes);
    s->numbers = lcg_alloc(l, rows + columns + 1, sizeof *s->numbers);
    LCG_RESERVE(l, s->active, rows);
    for (uint32_t i = 0; i < rows; i++)
        if (program->rows.items[i].lo == program->rows.items[i].hi)
            activate(s, i);
    for (uint32_t i = 0; i < columns; i++) {
        const lcg_view x = program->columns.items[i];
        s->columns[i] = (column){lcg_min(l, x), lcg_max(l, x), GLP_NL};
    }
    s->columns[0].status = lcg_view_side(lcg_objective_of(l)->cost) & 1 ? GLP_NU : GLP_NL;
    return s;
}

static int kind_of_bounds(int64_t lo, int64_t hi)
{
    return lo == hi ? GLP_FX : lo == -LP_NO_LIMIT ? GLP_UP : hi == LP_NO_LIMIT ? GLP_LO : GLP_DB;
}

static void send_bounds(const lp_simplex *s, uint32_t i)
{
    const column *const c = &s->columns[i];
    glpk.set_col_bnds(s->problem, (int)i + 1, kind_of_bounds(c->lo, c->hi), (double)c->lo,
                      (double)c->hi);
}

static void send_row(lp_simplex *s, const active_row *active)
{
    const lp_row *const row = &s->program->rows.items[active->row];
    const int number = glpk.add_rows(s->problem, 1);
    for (uint32_t i = 0; i < row->count; i++) {
        s->indexes[i + 1] = (int)row->entries[i].column + 1;
        s->numbers[i + 1] = (double)row->entries[i].coefficient;
    }
    glpk.set_mat_row(s->problem, number, (int)row->count, s->indexes, s->numbers);
    glpk.set_row_bnds(s->problem, number, kind_of_bounds(row->lo, row->hi), (double)row->lo,
                      (double)row->hi);
    glpk.set_row_stat(s->problem, number, active->status);
    s->active_entries += row->count;
}

static int swallow_output(void *unused, const char *text)
{
    (void)unused;
    (void)text;
    return 1;
}

static void escape_from_error(void *simplex)
{
    longjmp(((lp_simplex *)simplex)->escape, 1);
}

uint64_t lp_ticks_to_resume(const lp_simplex *s)
{
    return 40 * (s->active_entries + s->program->columns.count);
}

/* False if something else in this thread is using GLPK. */
static bool resume(lcg_solver *l, lp_simplex *s)
{
    if (glpk.init_env() != 0)
        return false;
    glpk.term_hook(swallow_output, NULL);
    glpk.error_hook(escape_from_error, s);
    s->problem = glpk.create_prob();
    const lcg_view cost = lcg_objective_of(l)->cost;
    glpk.add_cols(s->problem, (int)s->program->columns.count);
    glpk.set_obj_coef(s->problem, 0, (double)lcg_offset(cost));
    glpk.set_obj_coef(s->problem, 1, lcg_view_side(cost) & 1 ? -1 : 1);
    for (uint32_t i = 0; i < s->program->columns.count; i++) {
        send_bounds(s, i);
        glpk.set_col_stat(s->problem, (int)i + 1, s->columns[i].status);
    }
    s->active_entries = 0;
    LCG_EACH(active, s->active)
        send_row(s, active);
    glpk.scale_prob(s->problem, GLP_SF_AUTO);
    l->statistics.ticks += lp_ticks_to_resume(s);
    return true;
}

void lp_suspend(lp_simplex *s)
{
    if (s->problem == NULL)
        return;
    for (uint32_t i = 0; i < s->program->columns.count; i++)
        s->columns[i].status = glpk.get_col_stat(s->problem, (int)i + 1);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < s->active.count; i++) {
        active_row active = s->active.items[i];
        const lp_row *const row = &s->program->rows.items[active.row];
        active.status = glpk.get_row_stat(s->problem, (int)i + 1);
        active.idle = active.status == GLP_BS && row->lo != row->hi ? active.idle + 1 : 0;
        s->is_active[active.row] = active.idle <= MOST_IDLE;
        if (s->is_active[active.row])
            s->active.items[kept++] = active;
    }
    s->active.count = kept;
    s->problem = NULL;
    glpk.free_env();
}

/* The cost keeps its first bounds, since later ones would hide the optimum. */
static void follow_bounds(const lcg_solver *l, lp_simplex *s)
{
    for (uint32_t i = 1; i < s->program->columns.count; i++) {
        const lcg_view x = s->program->columns.items[i];
        column *const c = &s->columns[i];
        if (c->lo != lcg_min(l, x) || c->hi != lcg_max(l, x)) {
            c->lo = lcg_min(l, x);
            c->hi = lcg_max(l, x);
            send_bounds(s, i);
        }
    }
}

/* Whether there were any. */
static bool add_violated_rows(lcg_solver *l, lp_simplex *s, const double *values)
{
    const uint32_t count = s->program->rows.count, before = s->active.count;
    for (uint32_t seen = 0; seen < count && s->active.count - before < MOST_NEW_ROWS; seen++) {
        s->next_row = s->next_row + 1 == count ? 0 : s->next_row + 1;
        if (s->is_active[s->next_row])
            continue;
        const lp_row *const row = &s->program->rows.items[s->next_row];
        double sum = 0;
        for (uint32_t i = 0; i < row->count; i++)
            sum += (double)row->entries[i].coefficient * values[row->entries[i].column];
        l->statistics.ticks += 1 + row->count / 3;
        if (sum < (double)row->lo - 100 * TOLERANCE || sum > (double)row->hi + 100 * TOLERANCE) {
            activate(s, s->next_row);
            send_row(s, &s->active.items[s->active.count - 1]);
        }
    }
    return s->active.count != before;
}

static void add_multiplier(const lp_simplex *s, uint32_t i, double value, lp_result *result)
{
    if (value != 0)
        result->multipliers.items[result->multipliers.count++] =
            (lp_multiplier){value, &s->program->rows.items[s->active.items[i].row]};
}

static void read_duals(const lp_simplex *s, lp_result *result)
{
    result->cost = glpk.get_obj_val(s->problem);
    for (uint32_t i = 0; i < s->active.count; i++)
        add_multiplier(s, i, -glpk.get_row_dual(s->problem, (int)i + 1), result);
}

/* The row of the inverse of the basis, for the variable that cannot be made feasible. */
static void read_ray(const lp_simplex *s, lp_result *result)
{
    const int rows = (int)s->active.count, stuck = glpk.get_unbnd_ray(s->problem);
    if (stuck == 0 || (!glpk.bf_exists(s->problem) && glpk.factorize(s->problem) != 0))
        return;
    const int place = stuck <= rows ? glpk.get_row_bind(s->problem, stuck)
                                    : glpk.get_col_bind(s->problem, stuck - rows);
    for (int i = 1; i <= rows; i++)
        s->numbers[i] = i == place;
    glpk.btran(s->problem, s->numbers);
    for (uint32_t i = 0; i < s->active.count; i++)
        add_multiplier(s, i, s->numbers[i + 1], result);
}

/* Nothing here can abandon the task. */
static lp_outcome solve(lcg_solver *l, lp_simplex *s, lp_result *result)
{
    if (s->problem == NULL && !resume(l, s))
        return LP_FAILED;
    follow_bounds(l, s);
    glp_smcp options;
    glpk.init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.meth = GLP_DUAL;
    options.r_test = GLP_RT_FLIP;
    options.it_lim = MOST_PIVOTS;
    options.obj_ul = (double)lcg_max(l, lcg_objective_of(l)->cost) + 0.01;
    const int before = glpk.get_it_cnt(s->problem);
    const int error = glpk.simplex(s->problem, &options);
    const size_t pivots = (size_t)(glpk.get_it_cnt(s->problem) - before);
    const size_t size = s->active.count + s->program->columns.count + s->active_entries / 4;
    l->statistics.ticks += 1000 + size * (30 + 4 * pivots);
    if (error == GLP_EITLIM)
        return LP_UNFINISHED;
    if (error == GLP_EOBJUL) {
        read_duals(s, result);
        return LP_CUT_OFF;
    }
    if (error == 0 && glpk.get_status(s->problem) == GLP_NOFEAS) {
        read_ray(s, result);
        return LP_INFEASIBLE;
    }
    if (error != 0 || glpk.get_status(s->problem) != GLP_OPT)
        return LP_FAILED;
    for (uint32_t i = 0; i < s->program->columns.count; i++)
        result->values[i] = glpk.get_col_prim(s->problem, (int)i + 1);
    read_duals(s, result);
    return add_violated_rows(l, s, result->values) ? LP_UNFINISHED : LP_OPTIMAL;
}

lp_outcome lp_solve(lcg_solver *l, lp_simplex *s, lp_result *result)
{
    LCG_RESERVE(l, result->multipliers, s->program->rows.count);
    result->multipliers.count = 0;
    if (setjmp(s->escape) != 0) {
        s->problem = NULL;
        glpk.free_env();
        return LP_FAILED;
    }
    return solve(l, s, result);
}

#else

bool lp_is_available(void)
{
    return false;
}

lp_simplex *lp_new_simplex(lcg_solver *l, const lp_program *program)
{
    (void)program;
    lcg_abandon(l, LCG_UNSUITED);
}

lp_outcome lp_solve(lcg_solver *l, lp_simplex *s, lp_result *result)
{
    (void)l, (void)s, (void)result;
    return LP_FAILED;
}

void lp_suspend(lp_simplex *s)
{
    (void)s;
}

uint64_t lp_ticks_to_resume(const lp_simplex *s)
{
    (void)s;
    return 0;
}

#endif
