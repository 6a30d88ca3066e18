#include "convergence/residues.h"

#include "convergence/withholding.h"
#include "kernel/congruence.h"

enum {
    MAX_MODULUS_BITS = 4096 /* X = 2 * X would double it for ever */
};

/* Its variables are open and distinct. */
struct pd_congruent_sum {
    const pd_congruent_sum *next;
    pd_int constant, modulus;
    pd_int
        *later_moduli; /* room: for each term, the modulus up to which the later ones are known */
    size_t count;
    pd_term terms[];
};

typedef struct {
    pd_congruence *of; /* by the id of the variable */
    bool has_grown;
} knowledge;

void pd_list_congruent_sum(pd_store *s, pd_congruent_sum **list, const pd_term *terms, size_t count,
                           pd_int constant, pd_int modulus)
{
    pd_congruent_sum *const sum = pd_scratch(s, 1, sizeof *sum + count * sizeof *terms);
    pd_int *const room = pd_scratch(s, count, sizeof *room);
    if (sum == NULL || room == NULL)
        return;
    *sum = (pd_congruent_sum){*list, constant, pd_abs(modulus), room, 0};
    for (const pd_term *term = terms; term != terms + count; term++) {
        if (pd_is_fixed(term->var))
            sum->constant =
                pd_sub(s, sum->constant, pd_mul(s, term->coefficient, pd_wide_min(term->var)));
        else if (!pd_is(term->coefficient, 0))
            sum->terms[sum->count++] = *term;
    }
    *list = sum;
}

/* The congruence of a term's value. */
static pd_congruence of_term(pd_store *s, const knowledge *known, pd_term term)
{
    const pd_congruence x = known->of[term.var->id];
    const pd_int modulus = pd_mul(s, pd_abs(term.coefficient), x.modulus);
    return (pd_congruence){modulus, pd_mod(s, pd_mul(s, term.coefficient, x.residue), modulus)};
}

/* False if the term cannot be congruent to the value. */
static bool learn(pd_store *s, knowledge *known, pd_term term, pd_int value, pd_int modulus)
{
    pd_congruence product = of_term(s, known, term);
    const pd_int before = product.modulus;
    if (!pd_join_congruences(s, &product, (pd_congruence){modulus, pd_mod(s, value, modulus)}))
        return false;
    if (pd_eq(product.modulus, before) || pd_bit_length(product.modulus) > MAX_MODULUS_BITS)
        return true;
    pd_congruence *const x = &known->of[term.var->id];
    x->modulus = pd_divide(s, product.modulus, pd_abs(term.coefficient), PD_FLOOR);
    x->residue = pd_mod(s, pd_divide(s, product.residue, term.coefficient, PD_FLOOR), x->modulus);
    known->has_grown = true;
    return true;
}

/* Each term is what the others leave, up to the common factor of their moduli. One that has learnt
 * something stays in its old class, so `left` need not follow. */
static pd_status revise(pd_store *s, knowledge *known, const pd_congruent_sum *sum)
{
    pd_int left = sum->constant, later = pd_small(0);
    for (size_t i = sum->count; i-- > 0;) {
        const pd_congruence term = of_term(s, known, sum->terms[i]);
        sum->later_moduli[i] = later;
        later = pd_gcd(s, later, term.modulus);
        left = pd_sub(s, left, term.residue);
    }
    pd_int earlier = sum->modulus;
    for (size_t i = 0; i < sum->count; i++) {
        const pd_congruence term = of_term(s, known, sum->terms[i]);
        const pd_int modulus = pd_gcd(s, earlier, sum->later_moduli[i]);
        if (modulus.word > 1 &&
            !learn(s, known, sum->terms[i], pd_add(s, left, term.residue), modulus))
            return PD_FAILED;
        earlier = pd_gcd(s, earlier, term.modulus);
        PD_TRY(pd_poll(s, 4));
    }
    return PD_OK;
}

static pd_status move_bounds(pd_store *s, pd_var *x, pd_congruence c)
{
    pd_int min = pd_wide_min(x), max = pd_wide_max(x);
    if (pd_is_finite(min))
        min = pd_add(s, min, pd_mod(s, pd_sub(s, c.residue, min), c.modulus));
    if (pd_is_finite(max))
        max = pd_sub(s, max, pd_mod(s, pd_sub(s, max, c.residue), c.modulus));
    return pd_wide_set_bounds(s, x, min, max);
}

pd_status pd_narrow_to_residues(pd_store *s, const pd_congruent_sum *list, uint64_t budget)
{
    if (list == NULL)
        return PD_OK;
    knowledge known = {pd_scratch(s, s->var_count, sizeof(pd_congruence)), true};
    if (known.of == NULL)
        return PD_ERROR;
    for (size_t i = 0; i < s->var_count; i++)
        known.of[i] = (pd_congruence){pd_small(1), pd_small(0)};

    const uint64_t last_work = pd_work(s) + budget;
    while (known.has_grown && pd_work(s) < last_work) {
        known.has_grown = false;
        for (const pd_congruent_sum *sum = list; sum != NULL; sum = sum->next)
            PD_TRY(revise(s, &known, sum));
    }

    /* A propagator is about to run, so it is too late to give it notice of a change. */
    for (size_t i = 0; i < s->var_count; i++)
        if (known.of[i].modulus.word > 1 && !pd_needs_notice(s->vars[i]))
            PD_TRY(move_bounds(s, s->vars[i], known.of[i]));
    return PD_OK;
}
