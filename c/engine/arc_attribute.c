#include "engine/arc_attribute.h"

bool pd_determines(pd_attribute known, pd_attribute other)
{
    switch (known) {
    case PD_VAR:
        return other < PD_CSTR;
    case PD_CSTR:
        return other >= PD_CSTR && other < PD_PROP;
    case PD_PROP:
        return other >= PD_CSTR;
    default:
        return other == known;
    }
}

int pd_compare_names(const char *a, const char *b)
{
    return a == NULL || b == NULL ? (a != NULL) - (b != NULL) : strcmp(a, b);
}

static const pd_naming *names_of(const pd_var *x)
{
    return ((const pd_var_record *)x->engine_data)->names;
}

static pd_value newest_name(const pd_naming *names)
{
    return names == NULL ? (pd_value){"", 0} : (pd_value){names->text, names->position};
}

static pd_value number(int64_t value)
{
    return (pd_value){NULL, value};
}

/* All domains that are not small count as equally huge. */
static int64_t cardinality(const pd_var *x)
{
    if (pd_is_fixed(x))
        return 1;
    const uint64_t size = pd_has_small_bounds(x) ? pd_size(x) : UINT64_MAX;
    return size < INT64_MAX ? (int64_t)size : INT64_MAX;
}

pd_value pd_read_attribute(pd_attribute attribute, const pd_prop *p, const pd_var *x)
{
    const pd_prop_record *const record = pd_record_of(p);
    switch (attribute) {
    case PD_VAR:
        return number((int64_t)x->id + 1);
    case PD_VAR_NAME:
        return newest_name(names_of(x));
    case PD_VAR_CARD:
        return number(cardinality(x));
    case PD_CSTR:
        return number(record->constraint->number);
    case PD_CSTR_NAME:
        return newest_name(record->constraint->names);
    case PD_CSTR_ARITY:
        return number(record->constraint->arity);
    case PD_PROP:
        return number((int64_t)p->id + 1);
    case PD_PROP_ARITY:
        return number(record->arity);
    case PD_PROP_PRIORITY:
        return number((int64_t)p->priority + 1);
    default:
        return number((int64_t)pd_dynamic_priority(p) + 1);
    }
}

static bool has_name(const pd_naming *names, const char *text)
{
    while (names != NULL && strcmp(names->text, text) != 0)
        names = names->older;
    return names != NULL;
}

bool pd_is_named(const pd_prop *p, const pd_var *x, const char *text)
{
    return has_name(names_of(x), text) || has_name(pd_record_of(p)->constraint->names, text);
}
