#include "swipl/description_term.h"

#include "swipl/terms.h"

/* In the order of the enumerations in engine/arc_attribute.h and engine/description.h. */
static const char *const attributes[] = {"var",           "var.name",     "var.card", "cstr",
                                         "cstr.name",     "cstr.arity",   "prop",     "prop.arity",
                                         "prop.priority", "prop.prioDyn", NULL};
static const char *const test_kinds[] = {"true", "not", "and", "or", "in", "compare", NULL};
static const char *const aggregates[] = {"any", "min", "max", "sum", NULL};
static const char *const collections[] = {"queue", "list", "heap", NULL};
static const char *const efforts[] = {"as_written", "simplified", "optimised", NULL};

/* The position of an operator, plus one, is its set of PD_IF_ outcomes. */
static const char *const operators[] = {"<", "==", "<=", ">", "!=", ">=", NULL};

/* The position of an iterator has one bit for repeating, and one for sweeping. */
static const char *const iterators[] = {"one", "wone", "for", "wfor", NULL};

typedef struct {
    pd_description *description;
    atom_t *group_names;
    size_t depth;
} reader;

/* Reads a term into `into`, which is zeroed. False after an exception. */
typedef bool part_reader(reader *r, term_t term, void *into);

static bool refuse(term_t term)
{
    return PL_exception(0) == 0 && PL_domain_error("engine_description", term);
}

static bool has_name(term_t term, const char *name)
{
    atom_t atom = 0;
    const char *const text = PL_get_name_arity(term, &atom, NULL) ? PL_atom_chars(atom) : NULL;
    return text != NULL && strcmp(text, name) == 0;
}

bool pd_get_choice(term_t term, const char *const *names, int *choice)
{
    for (*choice = 0; names[*choice] != NULL; ++*choice)
        if (has_name(term, names[*choice]))
            return true;
    return refuse(term);
}

/* A new reference to an argument, or else to the term itself, which its reader will refuse. */
static term_t argument(size_t index, term_t term)
{
    const term_t part = PL_new_term_ref();
    return part != 0 && PL_get_arg(index, term, part) ? part : term;
}

static void *take(const reader *r, size_t count, size_t size)
{
    void *const block = pd_description_take(r->description, count, size);
    if (block == NULL)
        (void)!PL_resource_error("memory");
    return block;
}

static bool read_nested(reader *r, part_reader *read, term_t term, void *into)
{
    if (r->depth == PD_DESCRIPTION_DEPTH)
        return PL_resource_error("nesting");
    r->depth++;
    const bool is_read = read(r, term, into);
    r->depth--;
    return is_read;
}

/* The array has one zeroed item more than the list. NULL after an exception. */
static void *read_list(reader *r, part_reader *read, term_t list, size_t size, size_t *count)
{
    const term_t rest = PL_copy_term_ref(list), element = PL_new_term_ref();
    if (rest == 0 || element == 0 || !pd_get_length(list, count))
        return NULL;
    char *const array = take(r, *count + 1, size);
    for (char *into = array; array != NULL && PL_get_list(rest, element, rest); into += size)
        if (!read_nested(r, read, element, into))
            return NULL;
    return array;
}

static bool read_attribute(term_t term, pd_attribute *attribute)
{
    int choice = 0;
    const bool is_read = pd_get_choice(term, attributes, &choice);
    *attribute = (pd_attribute)choice;
    return is_read;
}

static bool read_value(const reader *r, term_t term, pd_value *value)
{
    char *text = NULL;
    if (PL_is_integer(term))
        return PL_get_int64_ex(term, &value->number);
    if (!PL_get_chars(term, &text, CVT_ATOM | CVT_EXCEPTION | REP_UTF8 | BUF_DISCARDABLE))
        return false;
    char *const kept = take(r, strlen(text) + 1, 1);
    value->name = kept == NULL ? NULL : memcpy(kept, text, strlen(text) + 1);
    return kept != NULL;
}

static bool read_test(reader *r, term_t term, void *into)
{
    pd_test *const test = into;
    int choice = 0;
    if (!pd_get_choice(term, test_kinds, &choice))
        return false;
    test->kind = (pd_test_kind)choice;
    switch (test->kind) {
    case PD_TEST_TRUE:
        return true;
    case PD_TEST_NOT:
        test->part_count = 1;
        test->parts = take(r, 1, sizeof *test);
        return test->parts != NULL && read_nested(r, read_test, argument(1, term), test->parts);
    case PD_TEST_IN:
        return read_value(r, argument(1, term), &test->value);
    case PD_TEST_COMPARE:
        if (!pd_get_choice(argument(2, term), operators, &choice))
            return false;
        test->holds_if = (unsigned)choice + 1;
        return read_attribute(argument(1, term), &test->attribute) &&
               read_value(r, argument(3, term), &test->value);
    default:
        test->parts = read_list(r, read_test, argument(1, term), sizeof *test, &test->part_count);
        return test->parts != NULL;
    }
}

static bool read_group(reader *r, term_t term, void *into)
{
    return read_test(r, argument(2, term), &((pd_group *)into)->test);
}

static bool read_group_name(reader *r, term_t term, void *into)
{
    (void)r;
    return PL_get_atom_ex(argument(1, term), into);
}

static bool read_aggregate(reader *r, term_t term, void *into)
{
    (void)r;
    int choice = 0;
    const bool is_read = pd_get_choice(term, aggregates, &choice);
    *(pd_aggregate *)into = (pd_aggregate)choice;
    return is_read;
}

static bool read_key(reader *r, term_t term, pd_key *key)
{
    if (has_name(term, "none"))
        return true;
    const term_t measure = argument(2, term);
    key->kind = has_name(measure, "size") ? PD_KEY_SIZE : PD_KEY_ATTRIBUTE;
    key->aggregates = read_list(r, read_aggregate, argument(1, term), sizeof(pd_aggregate),
                                &key->aggregate_count);
    return key->aggregates != NULL &&
           (key->kind == PD_KEY_SIZE || read_attribute(measure, &key->attribute));
}

static bool read_collection(term_t term, pd_node *node)
{
    int collection = 0, iterator = 0;
    if (!pd_get_choice(argument(1, term), collections, &collection) ||
        !pd_get_choice(argument(3, term), iterators, &iterator))
        return false;
    node->collection = (pd_collection)collection;
    node->is_reversed = has_name(argument(2, term), "descending");
    node->repeats = (iterator & 1) != 0;
    node->sweeps = (iterator & 2) != 0;
    return true;
}

static bool read_arcs(reader *r, term_t term, pd_node *node)
{
    atom_t name = 0;
    if (!read_group_name(r, term, &name))
        return false;
    node->kind = PD_ARCS;
    while (node->group < r->description->group_count && r->group_names[node->group] != name)
        node->group++;
    return node->group < r->description->group_count ? read_key(r, argument(2, term), &node->key)
                                                     : refuse(term);
}

static bool read_item(reader *r, term_t term, void *into)
{
    pd_node *const node = into;
    if (has_name(term, "arcs"))
        return read_arcs(r, term, node);
    const term_t split = argument(1, term);
    node->kind = has_name(split, "each") ? PD_EACH : PD_WHOLE;
    if ((node->kind == PD_EACH && !read_attribute(argument(1, split), &node->attribute)) ||
        !read_collection(argument(2, term), node) || !read_key(r, argument(4, term), &node->key))
        return false;
    node->items = read_list(r, read_item, argument(3, term), sizeof *node, &node->item_count);
    return node->items != NULL;
}

static bool read_description(pd_description *description, term_t term)
{
    reader r = {.description = description};
    const term_t groups = argument(1, term);
    r.group_names =
        read_list(&r, read_group_name, groups, sizeof(atom_t), &description->group_count);
    if (r.group_names == NULL)
        return false;
    description->groups =
        read_list(&r, read_group, groups, sizeof(pd_group), &description->group_count);
    return description->groups != NULL && read_item(&r, argument(2, term), &description->top);
}

static int release_blob(atom_t blob)
{
    pd_description_release(PL_blob_data(blob, NULL, NULL));
    return TRUE;
}

static PL_blob_t description_blob = {.magic = PL_BLOB_MAGIC,
                                     .flags = PL_BLOB_NOCOPY,
                                     .name = "propdsl_description",
                                     .release = release_blob};

foreign_t pd_compile_description(term_t term, term_t effort, term_t blob)
{
    int choice = 0;
    const term_t made = PL_new_term_ref();
    if (made == 0 || !pd_get_choice(effort, efforts, &choice))
        return FALSE;
    pd_description *const description = pd_description_create();
    if (description == NULL)
        return PL_resource_error("memory");
    PL_put_blob(made, description, sizeof *description, &description_blob);
    if (!read_description(description, term))
        return FALSE;
    return pd_description_finish(description, (pd_effort)choice) ? PL_unify(blob, made)
                                                                 : PL_resource_error("memory");
}

bool pd_get_description(term_t blob, pd_description **description)
{
    PL_blob_t *type = NULL;
    void *data = NULL;
    if (!PL_get_blob(blob, &data, NULL, &type) || type != &description_blob)
        return PL_type_error("propdsl_description", blob);
    *description = data;
    return true;
}
