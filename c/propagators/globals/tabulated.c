/* y = f(x) for a listed function f, and the sum of such functions that is an assignment's cost.
 * Domain consistent. Wakes on any change. Idempotent. Entailed once y is fixed. */
#include "propagators/globals/tabulated.h"

#include "kernel/primitive.h"
#include "propagators/linear/linear.h"

typedef struct {
    pd_prop base;
    pd_var *x, *y;
    pd_numbering arguments, results;
    uint64_t known_x, known_y; /* the word form: the indexes at the end of the last run */
    uint64_t *preimages;       /* the word form: for each index of y, those of x */
    uint32_t images[];
} tabulated;

/* Looks only at the indexes that went since the last run, or at those left if they are fewer.
 * Without this form the benchmark `tour` takes 70% more instructions. */
static pd_status propagate_in_word(pd_store *s, pd_prop *prop)
{
    tabulated *const p = (tabulated *)prop;
    const uint64_t x_before = pd_indexes_left(&p->arguments, p->x, 0, p->known_x);
    const uint64_t y_before = pd_indexes_left(&p->results, p->y, 0, p->known_y);
    uint64_t x = x_before, y = y_before;
    PD_EACH_BIT(result, p->known_y & ~y)
        x &= ~p->preimages[result];
    const uint64_t lost = p->known_x & ~x_before;
    if (pd_count_bits(lost) < pd_count_bits(x)) {
        PD_EACH_BIT(argument, lost) {
            const uint32_t result = p->images[argument];
            y &= ~((uint64_t)((p->preimages[result] & x) == 0) << result);
        }
    } else {
        y = 0;
        PD_EACH_BIT(argument, x)
            y |= UINT64_C(1) << p->images[argument];
    }
    PD_TRY(pd_remove_index_word(s, &p->arguments, p->x, 0, x_before & ~x));
    PD_TRY(pd_remove_index_word(s, &p->results, p->y, 0, y_before & ~y));
    if (pd_is_fixed(p->y))
        return PD_ENTAILED;
    PD_ASSIGN(s, p->known_x, x);
    PD_ASSIGN(s, p->known_y, y);
    return PD_FIXPOINT;
}

static pd_status propagate_anywhere(pd_store *s, pd_prop *prop)
{
    const tabulated *const p = (tabulated *)prop;
    uint64_t *const reached = pd_scratch_zeros(s, pd_words_for(p->results.count), sizeof *reached);
    if (reached == NULL)
        return PD_ERROR;
    const pd_span words = pd_words_in_use(&p->arguments, p->x);
    for (size_t word = words.first; word <= words.last; word++) {
        uint64_t lost = 0;
        PD_EACH_BIT(bit, pd_index_word(&p->arguments, p->x, word)) {
            const uint32_t result = p->images[64 * word + bit];
            if (pd_has(p->y, pd_part_start(&p->results, result)))
                pd_add_member(reached, result);
            else
                lost |= pd_bit(bit);
        }
        PD_TRY(pd_remove_index_word(s, &p->arguments, p->x, word, lost));
        PD_TRY(pd_poll(s, 16));
    }
    PD_TRY(pd_keep_indexes(s, &p->results, p->y, reached));
    return pd_is_fixed(p->y) ? PD_ENTAILED : PD_FIXPOINT;
}

static const pd_prop_type in_word_type = {
    .name = "element", .priority = PD_BINARY, .propagate = propagate_in_word};

/* It costs more than the sums that its result is usually in, so it waits for them. */
static const pd_prop_type anywhere_type = {
    .name = "element", .priority = PD_QUADRATIC, .propagate = propagate_anywhere};

/* Keeps the arguments whose image is in y, or is themselves if x is y, and then their images. */
static pd_status narrow(pd_store *s, const pd_numbering *arguments, pd_var *x, const pd_int *images,
                        pd_var *y)
{
    pd_int *const reached = pd_scratch(s, arguments->count, sizeof *reached);
    pd_set kept = {0};
    size_t count = 0;
    if (reached == NULL)
        return PD_ERROR;
    for (size_t i = pd_next_index(arguments, x, 0); i < arguments->count;
         i = pd_next_index(arguments, x, i + 1)) {
        const pd_int argument = pd_part_start(arguments, i);
        if (x == y ? pd_eq(images[i], argument) : pd_has(y, images[i])) {
            pd_set_append(s, &kept, argument, argument);
            reached[count++] = images[i];
        }
    }
    PD_TRY(pd_restrict(s, x, kept));
    return pd_restrict(s, y, pd_set_of_values(s, reached, count));
}

static pd_status start_word_form(pd_store *s, tabulated *p)
{
    p->preimages = pd_alloc(s, p->results.count, sizeof *p->preimages);
    if (p->preimages == NULL)
        return PD_ERROR;
    p->known_x = pd_index_word(&p->arguments, p->x, 0);
    p->known_y = pd_index_word(&p->results, p->y, 0);
    PD_EACH_BIT(argument, p->known_x)
        p->preimages[p->images[argument]] |= pd_bit(argument);
    return PD_OK;
}

pd_status pd_post_tabulated(pd_store *s, const pd_numbering *arguments, pd_var *x,
                            const pd_int *images, pd_var *y)
{
    PD_TRY(narrow(s, arguments, x, images, y));
    if (x == y || pd_is_fixed(y))
        return PD_OK;
    pd_numbering results;
    PD_TRY(pd_number(s, images, arguments->count, &results));
    PD_TRY(pd_keep_numbering(s, &results));
    const bool in_word = arguments->count <= 64 && results.count <= 64;
    tabulated *const p = PD_NEW_PROP(s, tabulated, in_word ? &in_word_type : &anywhere_type,
                                     arguments->count * sizeof(uint32_t));
    if (p == NULL)
        return PD_ERROR;
    p->x = x;
    p->y = y;
    p->arguments = *arguments;
    p->results = results;
    for (size_t i = 0; i < arguments->count; i++)
        p->images[i] = (uint32_t)pd_index_of(&results, images[i]);
    if (in_word)
        PD_TRY(start_word_form(s, p));
    pd_subscribe(s, &p->base, x, PD_ON_DOMAIN);
    pd_subscribe(s, &p->base, y, PD_ON_DOMAIN);
    return pd_post(s, &p->base);
}

/* assignment_cost(Xs, Keys, Costs, Total): each of Xs is one of the distinct Keys, and picks from
 * its row of Costs the entry in that key's column. Total is the sum of these. */
static pd_status post_assignment_cost(pd_store *s, const pd_arg *args)
{
    const size_t count = args[0].count, width = args[1].count;
    const pd_int *const keys = args[1].values;
    if (args[2].count != count * width || (count != 0 && width == 0))
        return PD_FAILED;
    if (count == 0)
        return pd_wide_fix(s, args[3].var, pd_small(0));
    pd_numbering numbering;
    PD_TRY(pd_number(s, keys, width, &numbering));
    PD_TRY(pd_keep_numbering(s, &numbering));
    const pd_set domain = pd_set_of_values(s, keys, width);
    pd_int *const images = pd_scratch(s, numbering.count, sizeof *images);
    pd_term *const terms = pd_scratch(s, count + 1, sizeof *terms);
    if (images == NULL || terms == NULL)
        return PD_ERROR;
    for (size_t i = 0; i < count; i++) {
        const pd_int *const row = args[2].values + i * width;
        for (size_t index = 0; index < numbering.count; index++)
            images[index] = row[0];
        for (size_t k = 0; k < width; k++)
            images[pd_index_of(&numbering, keys[k])] = row[k];
        terms[i] = (pd_term){pd_small(1), pd_new_var(s, PD_INF, PD_SUP)};
        if (terms[i].var == NULL)
            return PD_ERROR;
        PD_TRY(pd_restrict(s, args[0].vars[i], domain));
        PD_TRY(pd_post_tabulated(s, &numbering, args[0].vars[i], images, terms[i].var));
    }
    terms[count] = (pd_term){pd_small(-1), args[3].var};
    return pd_post_linear(s, (pd_linear){terms, count + 1, PD_EQ, pd_small(0)});
}

const pd_primitive pd_tabulated_primitives[] = {{"assignment_cost", "XIIx", post_assignment_cost},
                                                {0}};
