/* Turns the items of the FlatZinc reader into the terms that prolog/propdsl/flatzinc/reader.pl
 * describes. An identifier becomes the very term that its declaration made. */
#include "flatzinc/grow.h"
#include "flatzinc/reader.h"
#include "swipl/install.h"

#include <SWI-Stream.h>

#include <SWI-Prolog.h>
#include <string.h>

/* What Prolog has for a symbol. Zero stands for nothing yet. */
typedef struct {
    term_t value; /* for an array, the next reference holds its elements as a compound */
    atom_t name;
} meaning;

typedef struct {
    fzn_reader *reader;
    meaning *meanings;
    size_t meaning_count;
    functor_t range, set, floating, declaration, constraint, solve;
} builder;

static functor_t functor_named(const char *name, size_t arity)
{
    const atom_t atom = PL_new_atom(name);
    const functor_t functor = PL_new_functor(atom, arity);
    PL_unregister_atom(atom);
    return functor;
}

static meaning *meaning_of(builder *b, uint32_t symbol)
{
    const size_t known = b->meaning_count;
    if (symbol < known)
        return &b->meanings[symbol];
    meaning *meanings =
        fzn_grow(b->meanings, &b->meaning_count, (size_t)symbol + 1, sizeof *meanings);
    if (!meanings) {
        (void)PL_resource_error("memory");
        return NULL;
    }
    memset(meanings + known, 0, (b->meaning_count - known) * sizeof *meanings);
    b->meanings = meanings;
    return &meanings[symbol];
}

/* Replaces the first of `count` consecutive terms by the list of them all. */
static bool put_list(term_t first, size_t count, term_t scratch)
{
    PL_put_nil(scratch);
    for (size_t i = count; i-- > 0;)
        if (!PL_cons_list(scratch, first + i, scratch))
            return false;
    return PL_put_term(first, scratch);
}

static bool put_new_variables(term_t list, int64_t count, term_t scratch)
{
    PL_put_nil(list);
    for (int64_t i = 0; i < count; i++)
        if (!PL_put_variable(scratch) || !PL_cons_list(list, scratch, list) ||
            PL_handle_signals() < 0)
            return false;
    return true;
}

/* Few files index an array, so its compound is made when it is first needed. */
static bool put_element(term_t element, term_t array, size_t index, term_t scratch)
{
    const term_t compound = array + 1;
    if (PL_is_variable(compound)) {
        size_t length = 0;
        (void)PL_skip_list(array, 0, &length);
        if (!PL_unify_functor(compound, functor_named("array", length)) ||
            !PL_put_term(scratch, array))
            return false;
        for (size_t i = 1; PL_get_list(scratch, element, scratch); i++)
            if (!PL_unify_arg(i, compound, element))
                return false;
    }
    return PL_get_arg(index, compound, element);
}

static bool put_reference(builder *b, term_t term, const fzn_node *node, term_t scratch)
{
    const meaning *declared = meaning_of(b, node->symbol);
    if (!declared)
        return false;
    return node->kind == FZN_NODE_VALUE
               ? PL_put_term(term, declared->value)
               : put_element(term, declared->value, (size_t)node->integer, scratch);
}

static bool put_call(builder *b, term_t first, const fzn_node *node)
{
    meaning *callee = meaning_of(b, node->symbol);
    if (!callee)
        return false;
    if (!callee->name)
        callee->name = PL_new_atom(fzn_name(b->reader, node->symbol));
    return node->operands == 0
               ? PL_put_atom(first, callee->name)
               : PL_cons_functor_v(first, PL_new_functor(callee->name, node->operands), first);
}

static bool put_string(term_t term, const char *text)
{
    return PL_put_chars(term, PL_STRING | REP_UTF8, strlen(text), text);
}

/* Replaces the node's operands, which start at `top`, by its value. */
static bool put_node(builder *b, const fzn_item *item, const fzn_node *node, term_t top,
                     term_t scratch)
{
    switch (node->kind) {
    case FZN_NODE_INTEGER:
        return PL_put_int64(top, node->integer);
    case FZN_NODE_INFINITY:
        return PL_put_atom_chars(top, node->integer < 0 ? "inf" : "sup");
    case FZN_NODE_FLOAT:
        return put_string(top, item->texts + node->integer) &&
               PL_cons_functor_v(top, b->floating, top);
    case FZN_NODE_STRING:
        return put_string(top, item->texts + node->integer);
    case FZN_NODE_VARIABLE:
        return PL_put_variable(top);
    case FZN_NODE_VARIABLES:
        return put_new_variables(top, node->integer, scratch);
    case FZN_NODE_VALUE:
    case FZN_NODE_ELEMENT:
        return put_reference(b, top, node, scratch);
    case FZN_NODE_RANGE:
        return PL_cons_functor_v(top, b->range, top);
    case FZN_NODE_SET:
        return put_list(top, node->operands, scratch) && PL_cons_functor_v(top, b->set, top);
    case FZN_NODE_ARRAY:
        return put_list(top, node->operands, scratch);
    case FZN_NODE_CALL:
        return put_call(b, top, node);
    }
    return false;
}

/* The places of an item's arguments. Its nodes leave their values from FIRST_VALUE on. */
enum {
    LINE,
    FIRST_VALUE,
    DECLARED_VALUE = FIRST_VALUE + 2,
    DECLARED_NAME,
    DECLARED_TYPE,
    DECLARATION_ARITY
};

static bool put_declaration(builder *b, const fzn_item *item, term_t arguments)
{
    return put_string(arguments + DECLARED_NAME, fzn_name(b->reader, item->symbol)) &&
           PL_put_atom_chars(arguments + DECLARED_TYPE, fzn_base_name(item->type)) &&
           PL_cons_functor_v(arguments, b->declaration, arguments) &&
           PL_get_arg(1 + DECLARED_VALUE, arguments, b->meanings[item->symbol].value);
}

static bool put_item(builder *b, const fzn_item *item, term_t arguments, term_t scratch)
{
    term_t top = arguments + FIRST_VALUE;
    for (size_t i = 0; i < item->node_count; i++) {
        top -= item->nodes[i].operands;
        if (!put_node(b, item, &item->nodes[i], top++, scratch))
            return false;
    }
    if (!PL_put_int64(arguments + LINE, item->line))
        return false;
    if (item->kind == FZN_DECLARATION)
        return put_declaration(b, item, arguments);
    return PL_cons_functor_v(arguments, item->kind == FZN_SOLVE ? b->solve : b->constraint,
                             arguments);
}

/* Binds the open list `tail` to the item and a new tail. */
static bool append_item(builder *b, const fzn_item *item, term_t tail)
{
    if (item->kind == FZN_DECLARATION) {
        meaning *declared = meaning_of(b, item->symbol);
        if (!declared)
            return false;
        declared->value = PL_new_term_refs(item->type & FZN_TYPE_ARRAY ? 2 : 1);
        if (!declared->value)
            return false;
    }
    if (item->node_count > INT32_MAX / 2)
        return PL_resource_error("memory");
    const term_t scratch = PL_new_term_refs(1 + DECLARATION_ARITY + (int)item->node_count);
    const term_t arguments = scratch + 1;
    if (!scratch || !put_item(b, item, arguments, scratch) || !PL_unify_list(tail, scratch, tail) ||
        !PL_unify(scratch, arguments))
        return false;
    PL_reset_term_refs(scratch);
    return true;
}

/* The context's file is left for Prolog to fill in. */
static bool raise_reader_error(const builder *b)
{
    const fzn_error *error = fzn_reader_error(b->reader);
    if (error->kind == FZN_STOPPED)
        return false;
    if (error->kind == FZN_NO_MEMORY)
        return PL_resource_error("memory");
    const term_t ball = PL_new_term_ref();
    return ball &&
           PL_unify_term(ball, PL_FUNCTOR_CHARS, "error", 2, PL_FUNCTOR_CHARS, "syntax_error", 1,
                         PL_FUNCTOR_CHARS, "flatzinc", 1, PL_STRING, error->message,
                         PL_FUNCTOR_CHARS, "file", 4, PL_VARIABLE, PL_INT64, error->position.line,
                         PL_INT64, error->position.column, PL_INT64, error->position.offset) &&
           PL_raise_exception(ball);
}

static bool get_type(term_t term, fzn_type *type)
{
    static const struct {
        const char *name;
        fzn_type type;
    } types[] = {{"int", FZN_TYPE_INT},
                 {"set", FZN_TYPE_SET},
                 {"ints", FZN_TYPE_ARRAY | FZN_TYPE_INT},
                 {"bools", FZN_TYPE_ARRAY | FZN_TYPE_BOOL},
                 {"var_int", FZN_TYPE_VAR | FZN_TYPE_INT},
                 {"var_bool", FZN_TYPE_VAR | FZN_TYPE_BOOL},
                 {"var_ints", FZN_TYPE_ARRAY | FZN_TYPE_VAR | FZN_TYPE_INT},
                 {"var_bools", FZN_TYPE_ARRAY | FZN_TYPE_VAR | FZN_TYPE_BOOL}};
    char *name = NULL;
    if (PL_get_atom_chars(term, &name)) {
        for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
            if (strcmp(name, types[i].name) == 0) {
                *type = types[i].type;
                return true;
            }
        }
    }
    return PL_type_error("flatzinc_type", term);
}

static bool allow_predicate(const builder *b, term_t signature, term_t scratch)
{
    atom_t name = 0;
    size_t arity = 0;
    fzn_type parameters[FZN_MAX_ARITY];
    if (!PL_get_name_arity(signature, &name, &arity) || arity > FZN_MAX_ARITY)
        return PL_type_error("flatzinc_signature", signature);
    for (size_t i = 0; i < arity; i++)
        if (!PL_get_arg(i + 1, signature, scratch) || !get_type(scratch, &parameters[i]))
            return false;
    return fzn_allow_predicate(b->reader, PL_atom_chars(name), arity, parameters) ||
           raise_reader_error(b);
}

static bool build_items(builder *b, term_t signatures, term_t items)
{
    const term_t rest = PL_new_term_refs(3);
    const term_t head = rest + 1;
    if (!rest || !PL_put_term(rest, signatures))
        return false;
    while (PL_get_list(rest, head, rest))
        if (!allow_predicate(b, head, head + 1))
            return false;
    if (!PL_get_nil_ex(rest) || !PL_put_term(rest, items))
        return false;
    for (;;) {
        const fzn_item *item = fzn_read_item(b->reader);
        if (!item)
            return raise_reader_error(b);
        if (!append_item(b, item, rest))
            return false;
        if (item->kind == FZN_SOLVE)
            return PL_unify_nil(rest);
    }
}

/* PL_release_stream raises the error of a stream that has one. */
static ptrdiff_t read_bytes(void *context, unsigned char *bytes, size_t size)
{
    IOSTREAM *stream = context;
    if (PL_handle_signals() < 0)
        return -1;
    const size_t count = Sfread(bytes, 1, size, stream);
    return Sferror(stream) ? -1 : (ptrdiff_t)count;
}

/* read_flatzinc_items(+ByteStream, +Signatures, -Items) */
static foreign_t read_items(term_t input, term_t signatures, term_t items)
{
    IOSTREAM *stream = NULL;
    if (!PL_get_stream(input, &stream, SIO_INPUT))
        return false;
    builder b = {.reader = fzn_reader_new(read_bytes, stream),
                 .range = functor_named("..", 2),
                 .set = functor_named("set", 1),
                 .floating = functor_named("float", 1),
                 .declaration = functor_named("declaration", DECLARATION_ARITY),
                 .constraint = functor_named("constraint", FIRST_VALUE + 2),
                 .solve = functor_named("solve", FIRST_VALUE + 2)};
    const bool built = b.reader ? build_items(&b, signatures, items) : PL_resource_error("memory");
    for (size_t i = 0; i < b.meaning_count; i++)
        if (b.meanings[i].name)
            PL_unregister_atom(b.meanings[i].name);
    free(b.meanings);
    if (b.reader)
        fzn_reader_free(b.reader);
    return PL_release_stream(stream) && built;
}

void pd_install_flatzinc(void)
{
    PL_register_foreign("read_flatzinc_items", 3, read_items, 0);
}
