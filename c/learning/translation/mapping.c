/* The model's variables as views and literals. Aliases are merged by union and find. */
#include "learning/translation/translator.h"

void lcg_map_vars(lcg_solver *l)
{
    lcg_translation *const t = l->translation;
    t->vars = lcg_alloc(l, l->model->var_count, sizeof *t->vars);
    for (uint32_t var = 0; var < l->model->var_count; var++) {
        const pd_words domain = pd_model_domain(l->model, var);
        lcg_require(l, domain.count == 0 ? LCG_FALSE : LCG_TRUE);
        const int64_t lo = domain.words[0], hi = domain.words[domain.count - 1];
        t->vars[var] = (lcg_model_var){.root = var,
                                       .sign = 1,
                                       .is_left_out = !lcg_is_modest(lo) || !lcg_is_modest(hi),
                                       .lo = lo,
                                       .hi = hi};
        t->is_exact &= !t->vars[var].is_left_out;
    }
}

bool lcg_takes_var(const lcg_solver *l, uint32_t var)
{
    return !l->translation->vars[var].is_left_out;
}

const lcg_model_var *lcg_resolve(const lcg_solver *l, uint32_t var)
{
    lcg_model_var *const vars = l->translation->vars, *const own = &vars[var];
    while (vars[own->root].root != own->root) {
        const lcg_model_var *const parent = &vars[own->root];
        own->offset += own->sign * parent->offset;
        own->sign = (int8_t)(own->sign * parent->sign);
        own->root = parent->root;
    }
    return own;
}

/* The root of greater degree stays one, which keeps the trees shallow. */
bool lcg_alias(lcg_solver *l, uint32_t x, int sign, uint32_t y, int64_t offset)
{
    const lcg_model_var from = *lcg_resolve(l, x), to = *lcg_resolve(l, y);
    lcg_model_var *const child = &l->translation->vars[from.root];
    lcg_model_var *const root = &l->translation->vars[to.root];
    if (child == root)
        return false;
    if (child->degree > root->degree)
        return lcg_alias(l, y, sign, x, -sign * offset); // NOLINT(misc-no-recursion): once
    const int own_sign = from.sign * sign * to.sign;
    const int64_t own_offset = from.sign * (sign * to.offset + offset - from.offset);
    const int64_t a = own_sign * (child->lo - own_offset), b = own_sign * (child->hi - own_offset);
    root->lo = pd_greater64(root->lo, pd_lesser64(a, b));
    root->hi = pd_lesser64(root->hi, pd_greater64(a, b));
    lcg_require(l, root->lo <= root->hi ? LCG_TRUE : LCG_FALSE);
    root->degree += child->degree;
    child->root = to.root;
    child->sign = (int8_t)own_sign;
    child->offset = own_offset;
    return true;
}

static lcg_model_var *root_of(const lcg_solver *l, const lcg_model_var *own)
{
    return &l->translation->vars[own->root];
}

static lcg_view shifted(lcg_view root, const lcg_model_var *own)
{
    return lcg_plus(own->sign > 0 ? root : lcg_minus(root), own->offset);
}

lcg_view lcg_var_view(lcg_solver *l, uint32_t var)
{
    const lcg_model_var *const own = lcg_resolve(l, var);
    lcg_model_var *const root = root_of(l, own);
    if (!root->has_view)
        root->view = root->has_literal ? lcg_plus(lcg_truth_of(l, root->is_high), root->lo)
                                       : lcg_new_var(l, root->lo, root->hi);
    root->has_view = true;
    return shifted(root->view, own);
}

static lcg_literal root_at_least(const lcg_model_var *root, int64_t value)
{
    if (!root->has_literal)
        return lcg_at_least(root->view, value);
    return value <= root->lo ? LCG_TRUE : value > root->hi ? LCG_FALSE : root->is_high;
}

lcg_literal lcg_var_at_least(const lcg_solver *l, uint32_t var, int64_t value)
{
    const lcg_model_var *const own = lcg_resolve(l, var);
    return own->sign > 0 ? root_at_least(root_of(l, own), value - own->offset)
                         : lcg_not(root_at_least(root_of(l, own), own->offset - value + 1));
}

int64_t lcg_var_value_in(const lcg_solver *l, const int64_t *values, uint32_t var)
{
    const lcg_model_var *const own = lcg_resolve(l, var), *const root = root_of(l, own);
    const int64_t value = root->has_literal ? root->lo + lcg_holds_in(values, root->is_high)
                                            : lcg_value_in(values, root->view);
    return own->sign * value + own->offset;
}

void lcg_assign_var_in(const lcg_solver *l, int64_t *values, uint32_t var, int64_t value)
{
    const lcg_model_var *const own = lcg_resolve(l, var), *const root = root_of(l, own);
    if (root->has_view && own == root)
        lcg_assign_in(l, values, root->view, value);
}

uint32_t lcg_var_owner(const lcg_solver *l, uint32_t var)
{
    const lcg_model_var *const root = root_of(l, lcg_resolve(l, var));
    return root->has_literal ? root->subject : lcg_view_side(root->view) / 2;
}

uint32_t lcg_var_degree(const lcg_solver *l, uint32_t var)
{
    return root_of(l, lcg_resolve(l, var))->degree;
}

void lcg_apply_holes(lcg_solver *l)
{
    for (uint32_t var = 0; var < l->model->var_count; var++) {
        const pd_words domain = pd_model_domain(l->model, var);
        for (size_t i = 1; i + 1 < domain.count && lcg_takes_var(l, var); i += 2)
            lcg_remove_range(l, lcg_var_view(l, var), domain.words[i] + 1, domain.words[i + 1] - 1);
    }
}

void lcg_map_remaining_vars(lcg_solver *l)
{
    for (uint32_t var = 0; var < l->model->var_count; var++)
        if (lcg_takes_var(l, var) && !root_of(l, lcg_resolve(l, var))->has_literal)
            lcg_var_view(l, var);
}

static uint32_t var_of(int64_t word)
{
    return (uint32_t)pd_operand_number((pd_operand){word});
}

lcg_view lcg_operand_view(lcg_solver *l, int64_t word)
{
    return pd_operand_is_var((pd_operand){word})
               ? lcg_var_view(l, var_of(word))
               : lcg_constant(pd_operand_number((pd_operand){word}));
}

lcg_view *lcg_operand_views(lcg_solver *l, pd_words run)
{
    lcg_view *const views = lcg_alloc(l, run.count, sizeof *views);
    for (size_t i = 0; i < run.count; i++)
        views[i] = lcg_operand_view(l, run.words[i]);
    return views;
}

lcg_literal lcg_operand_truth(lcg_solver *l, int64_t word)
{
    if (!pd_operand_is_var((pd_operand){word}) ||
        !root_of(l, lcg_resolve(l, var_of(word)))->has_literal) {
        const lcg_view x = lcg_operand_view(l, word);
        lcg_confine(l, x, 0, 1);
        return lcg_at_least(x, 1);
    }
    lcg_require(l, lcg_var_at_least(l, var_of(word), 0));
    lcg_require(l, lcg_not(lcg_var_at_least(l, var_of(word), 2)));
    return lcg_var_at_least(l, var_of(word), 1);
}

bool lcg_are_truths(const lcg_solver *l, const lcg_job *job, const int64_t *words, size_t count)
{
    for (size_t i = 0; i < count && !lcg_is_true(l, job->condition); i++) {
        const int64_t value = pd_operand_number((pd_operand){words[i]});
        const pd_words domain = pd_operand_is_var((pd_operand){words[i]})
                                    ? pd_model_domain(l->model, var_of(words[i]))
                                    : (pd_words){1, &value};
        if (domain.words[0] < 0 || domain.words[domain.count - 1] > 1)
            return false;
    }
    return true;
}

bool lcg_is_undefined_truth(const lcg_solver *l, int64_t word)
{
    if (!pd_operand_is_var((pd_operand){word}))
        return false;
    const lcg_model_var *const own = lcg_resolve(l, var_of(word)), *const root = root_of(l, own);
    return !root->has_view && !root->has_literal && root->hi == root->lo + 1 &&
           own->sign * (own->sign > 0 ? root->lo : root->hi) + own->offset == 0;
}

void lcg_define_truth(lcg_solver *l, int64_t word, lcg_literal p, lcg_view subject)
{
    if (!lcg_is_undefined_truth(l, word)) {
        lcg_add_equivalence(l, lcg_operand_truth(l, word), p);
        return;
    }
    const lcg_model_var *const own = lcg_resolve(l, var_of(word));
    lcg_model_var *const root = root_of(l, own);
    root->has_literal = true;
    root->subject = lcg_view_side(subject) / 2;
    root->is_high = own->sign > 0 ? p : lcg_not(p);
}
