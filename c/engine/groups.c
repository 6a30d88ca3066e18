#include "engine/groups.h"

static pd_answer compare(const pd_test *test, const pd_prop *p, const pd_var *x, pd_moment moment)
{
    if (moment == PD_EVER && pd_is_dynamic(test->attribute))
        return PD_PERHAPS;
    const pd_value value = pd_read_attribute(test->attribute, p, x);
    const int order = value.name != NULL ? pd_compare_names(value.name, test->value.name)
                                         : pd_compare_values(value, test->value);
    const unsigned outcome = order < 0 ? PD_IF_LESS : order == 0 ? PD_IF_EQUAL : PD_IF_GREATER;
    return (test->holds_if & outcome) != 0 ? PD_YES : PD_NO;
}

static pd_answer opposite(pd_answer answer)
{
    return (pd_answer)(PD_YES - answer);
}

static pd_answer combine(const pd_test *test, pd_answer decisive, const pd_prop *p, const pd_var *x,
                         pd_moment moment)
{
    pd_answer answer = opposite(decisive);
    for (size_t i = 0; i < test->part_count && answer != decisive; i++) {
        const pd_answer part = pd_test_arc(&test->parts[i], p, x, moment);
        if (part != opposite(decisive))
            answer = part;
    }
    return answer;
}

pd_answer pd_test_arc(const pd_test *test, const pd_prop *p, const pd_var *x, pd_moment moment)
{
    switch (test->kind) {
    case PD_TEST_NOT:
        return opposite(pd_test_arc(test->parts, p, x, moment));
    case PD_TEST_AND:
        return combine(test, PD_NO, p, x, moment);
    case PD_TEST_OR:
        return combine(test, PD_YES, p, x, moment);
    case PD_TEST_IN:
        return pd_is_named(p, x, test->value.name) ? PD_YES : PD_NO;
    case PD_TEST_COMPARE:
        return compare(test, p, x, moment);
    default:
        return PD_YES;
    }
}

static bool holds_for_a_part(const pd_test *test, bool (*property)(const pd_test *))
{
    for (size_t i = 0; i < test->part_count; i++)
        if (property(&test->parts[i]))
            return true;
    return false;
}

bool pd_test_is_dynamic(const pd_test *test)
{
    return test->kind == PD_TEST_COMPARE ? pd_is_dynamic(test->attribute)
                                         : holds_for_a_part(test, pd_test_is_dynamic);
}

bool pd_test_sees_variables(const pd_test *test)
{
    if (test->kind == PD_TEST_COMPARE)
        return !pd_determines(PD_PROP, test->attribute);
    return test->kind == PD_TEST_IN || holds_for_a_part(test, pd_test_sees_variables);
}

bool pd_test_sees_propagators(const pd_test *test)
{
    if (test->kind == PD_TEST_COMPARE)
        return !pd_determines(PD_VAR, test->attribute);
    return test->kind == PD_TEST_IN || holds_for_a_part(test, pd_test_sees_propagators);
}
