/* Parses items, and checks their types. */
#include "flatzinc/reader.h"

#include "flatzinc/grow.h"
#include "flatzinc/parser.h"

#include <inttypes.h>
#include <string.h>

static const char *const words[FZN_WORD_COUNT] = {
    [FZN_WORD_ARRAY] = "array",
    [FZN_WORD_BOOL] = "bool",
    [FZN_WORD_CONSTRAINT] = "constraint",
    [FZN_WORD_FALSE] = "false",
    [FZN_WORD_FLOAT] = "float",
    [FZN_WORD_INFINITY] = "infinity",
    [FZN_WORD_INT] = "int",
    [FZN_WORD_MAXIMIZE] = "maximize",
    [FZN_WORD_MINIMIZE] = "minimize",
    [FZN_WORD_OF] = "of",
    [FZN_WORD_PREDICATE] = "predicate",
    [FZN_WORD_SATISFY] = "satisfy",
    [FZN_WORD_SET] = "set",
    [FZN_WORD_SOLVE] = "solve",
    [FZN_WORD_TRUE] = "true",
    [FZN_WORD_UNION] = "union",
    [FZN_WORD_VAR] = "var",
};

static bool expect_of(fzn_reader *reader)
{
    return fzn_at_word(reader, FZN_WORD_OF) ? fzn_next(reader) : fzn_unexpected(reader, "'of'");
}

static bool expect_name(fzn_reader *reader, uint32_t *symbol)
{
    *symbol = reader->symbol;
    return fzn_at_name(reader) ? fzn_next(reader) : fzn_unexpected(reader, "a name");
}

/* The item's `;` is left as the current token, so that what follows cannot spoil the item. */
static bool expect_item_end(fzn_reader *reader)
{
    return fzn_at(reader, FZN_SEMICOLON) || fzn_unexpected(reader, "';'");
}

static bool reject_type(fzn_reader *reader, fzn_position position, const char *role,
                        uint32_t symbol, fzn_type expected)
{
    return fzn_reject(&reader->lexer, position, "%s '%.80s' must have type %s%s%s%s", role,
                      fzn_name(reader, symbol), expected & FZN_TYPE_ARRAY ? "array of " : "",
                      expected & FZN_TYPE_VAR ? "var " : "", fzn_base_name(expected),
                      expected & FZN_TYPE_SET ? " of int" : "");
}

/* Declarations */

static bool emit_range(fzn_reader *reader, fzn_node_kind kind, int64_t low, int64_t high)
{
    return fzn_emit(reader, (fzn_node){.kind = kind, .integer = low}) &&
           fzn_emit(reader, (fzn_node){.kind = kind, .integer = high}) &&
           fzn_emit(reader, (fzn_node){.kind = FZN_NODE_RANGE, .operands = 2});
}

/* `bool`, `int`, `float` or a domain. Emits the domain. */
static bool parse_scalar_type(fzn_reader *reader, fzn_type *type)
{
    if (fzn_at_word(reader, FZN_WORD_BOOL)) {
        *type = FZN_TYPE_BOOL;
        return emit_range(reader, FZN_NODE_INTEGER, 0, 1) && fzn_next(reader);
    }
    if (fzn_at_word(reader, FZN_WORD_INT) || fzn_at_word(reader, FZN_WORD_FLOAT)) {
        *type = reader->symbol == FZN_WORD_INT ? FZN_TYPE_INT : FZN_TYPE_FLOAT;
        return emit_range(reader, FZN_NODE_INFINITY, -1, 1) && fzn_next(reader);
    }
    if (!fzn_at(reader, FZN_INTEGER) && !fzn_at(reader, FZN_FLOAT) &&
        !fzn_at(reader, FZN_MINUS_INFINITY) && !fzn_at(reader, FZN_OPEN_BRACE))
        return fzn_unexpected(reader, "a type");
    if (!fzn_parse_expression(reader, type))
        return false;
    if (!(*type & FZN_TYPE_SET))
        return fzn_unexpected(reader, "'..'");
    *type = *type & FZN_TYPE_FLOAT ? FZN_TYPE_FLOAT : FZN_TYPE_INT;
    return true;
}

static bool parse_element_type(fzn_reader *reader, fzn_type *type)
{
    const fzn_position start = reader->lexer.position;
    const bool is_var = fzn_at_word(reader, FZN_WORD_VAR);
    if (is_var && !fzn_next(reader))
        return false;
    const bool is_set = fzn_at_word(reader, FZN_WORD_SET);
    if (is_set && !(fzn_next(reader) && expect_of(reader)))
        return false;
    if (!parse_scalar_type(reader, type))
        return false;
    if (*type == FZN_TYPE_FLOAT && (is_var || is_set))
        return fzn_reject(&reader->lexer, start,
                          "float variables are not supported: propdsl solves over integers");
    if (is_var && is_set)
        return fzn_reject(&reader->lexer, start,
                          "set variables must be translated to Booleans: flatten the model for "
                          "propdsl.msc");
    *type = (is_set ? FZN_TYPE_SET : *type) | (is_var ? FZN_TYPE_VAR : 0);
    return true;
}

/* `array [1..N] of` */
static bool parse_index_set(fzn_reader *reader, uint32_t *length)
{
    fzn_lexer *lexer = &reader->lexer;
    if (!fzn_next(reader) || !fzn_expect(reader, FZN_OPEN_BRACKET))
        return false;
    if (!fzn_at(reader, FZN_INTEGER) || lexer->integer != 1)
        return fzn_unexpected(reader, "an index set that starts at 1");
    if (!fzn_next(reader) || !fzn_expect(reader, FZN_DOTS))
        return false;
    if (!fzn_at(reader, FZN_INTEGER) || lexer->integer < 0 || lexer->integer > INT32_MAX)
        return fzn_unexpected(reader, "a length below 2^31");
    *length = (uint32_t)lexer->integer;
    return fzn_next(reader) && fzn_expect(reader, FZN_CLOSE_BRACKET) && expect_of(reader);
}

static bool parse_value(fzn_reader *reader, uint32_t length)
{
    const fzn_item *item = &reader->item;
    if (!fzn_expect(reader, FZN_EQUALS))
        return false;
    const fzn_position start = reader->lexer.position;
    fzn_type type = 0;
    if (!fzn_parse_expression(reader, &type))
        return false;
    if (!fzn_conforms(type, item->type))
        return reject_type(reader, start, "the value of", item->symbol, item->type);
    if (!(type & FZN_TYPE_ARRAY))
        return true;
    const fzn_node *array = &item->nodes[item->node_count - 1];
    const size_t given = array->kind == FZN_NODE_VALUE ? reader->table.symbols[array->symbol].length
                                                       : array->operands;
    return given == length || fzn_reject(&reader->lexer, start,
                                         "'%.80s' has length %" PRIu32 ", but its value has %zu",
                                         fzn_name(reader, item->symbol), length, given);
}

static bool parse_declaration(fzn_reader *reader)
{
    fzn_item *item = &reader->item;
    const bool is_array = fzn_at_word(reader, FZN_WORD_ARRAY);
    uint32_t length = 0;
    if (fzn_at_name(reader))
        return fzn_unexpected(reader, "an item");
    if ((is_array && !parse_index_set(reader, &length)) ||
        !parse_element_type(reader, &item->type) || !fzn_expect(reader, FZN_COLON))
        return false;
    item->type |= is_array ? FZN_TYPE_ARRAY : 0;
    const fzn_position name = reader->lexer.position;
    if (!expect_name(reader, &item->symbol) || !fzn_parse_annotations(reader))
        return false;
    if (reader->table.symbols[item->symbol].type != 0)
        return fzn_reject(&reader->lexer, name, "'%.80s' is declared twice",
                          fzn_name(reader, item->symbol));
    const bool is_new = (item->type & FZN_TYPE_VAR) && !fzn_at(reader, FZN_EQUALS);
    const fzn_node fresh = {.kind = is_array ? FZN_NODE_VARIABLES : FZN_NODE_VARIABLE,
                            .integer = length};
    if (!(is_new ? fzn_emit(reader, fresh) : parse_value(reader, length)))
        return false;
    reader->table.symbols[item->symbol].type = item->type;
    reader->table.symbols[item->symbol].length = length;
    return expect_item_end(reader);
}

/* Constraints */

/* The arguments beyond FZN_MAX_ARITY share the last place: no predicate has that many. */
typedef struct {
    size_t count;
    fzn_type types[FZN_MAX_ARITY];
    fzn_position positions[FZN_MAX_ARITY];
} arguments;

static bool parse_arguments(fzn_reader *reader, arguments *given)
{
    if (!fzn_at(reader, FZN_OPEN_PAREN))
        return fzn_unexpected(reader, "'('");
    do {
        const size_t i = given->count < FZN_MAX_ARITY ? given->count : FZN_MAX_ARITY - 1;
        given->count++;
        if (!fzn_next(reader))
            return false;
        given->positions[i] = reader->lexer.position;
        if (!fzn_parse_expression(reader, &given->types[i]))
            return false;
    } while (fzn_at(reader, FZN_COMMA));
    return fzn_expect(reader, FZN_CLOSE_PAREN);
}

static bool check_call(fzn_reader *reader, fzn_position start, uint32_t predicate,
                       const arguments *given)
{
    uint32_t found = reader->table.symbols[predicate].signature;
    while (found != 0 && reader->signatures[found - 1].arity != given->count)
        found = reader->signatures[found - 1].previous;
    if (found == 0)
        return fzn_reject(&reader->lexer, start, "the constraint %.80s/%zu is not supported",
                          fzn_name(reader, predicate), given->count);
    const fzn_type *parameters = reader->signatures[found - 1].parameters;
    for (size_t i = 0; i < given->count; i++) {
        if (!fzn_conforms(given->types[i], parameters[i])) {
            char role[] = "argument N of";
            role[strlen("argument ")] = (char)('1' + i);
            return reject_type(reader, given->positions[i], role, predicate, parameters[i]);
        }
    }
    return true;
}

static bool parse_constraint(fzn_reader *reader)
{
    if (!fzn_next(reader))
        return false;
    const fzn_position start = reader->lexer.position;
    fzn_node call = {.kind = FZN_NODE_CALL};
    arguments given = {0};
    if (!expect_name(reader, &call.symbol) || !parse_arguments(reader, &given) ||
        !check_call(reader, start, call.symbol, &given))
        return false;
    call.operands = given.count;
    return fzn_emit(reader, call) && fzn_parse_annotations(reader) && expect_item_end(reader);
}

/* The other items */

static bool parse_solve(fzn_reader *reader)
{
    if (!fzn_next(reader) || !fzn_parse_annotations(reader))
        return false;
    const bool optimises =
        fzn_at_word(reader, FZN_WORD_MINIMIZE) || fzn_at_word(reader, FZN_WORD_MAXIMIZE);
    if (!optimises && !fzn_at_word(reader, FZN_WORD_SATISFY))
        return fzn_unexpected(reader, "'satisfy', 'minimize' or 'maximize'");
    const fzn_node goal = {.kind = FZN_NODE_CALL, .symbol = reader->symbol, .operands = optimises};
    if (!fzn_next(reader))
        return false;
    const fzn_position start = reader->lexer.position;
    fzn_type type = 0;
    if (optimises && !fzn_parse_expression(reader, &type))
        return false;
    if (!fzn_conforms(type, FZN_TYPE_VAR | FZN_TYPE_INT | FZN_TYPE_BOOL))
        return reject_type(reader, start, "the objective of", goal.symbol,
                           FZN_TYPE_VAR | FZN_TYPE_INT);
    return fzn_emit(reader, goal) && fzn_expect(reader, FZN_SEMICOLON) &&
           (fzn_at(reader, FZN_END) || fzn_unexpected(reader, "nothing after the solve item"));
}

/* A predicate item tells nothing that fzn_allow_predicate has not. */
static bool skip_predicate(fzn_reader *reader)
{
    uint32_t name = 0;
    if (!fzn_next(reader) || !expect_name(reader, &name) || !fzn_expect(reader, FZN_OPEN_PAREN))
        return false;
    for (size_t open = 1; open > 0;) {
        if (fzn_at(reader, FZN_END) || fzn_at(reader, FZN_SEMICOLON))
            return fzn_unexpected(reader, "')'");
        open += fzn_at(reader, FZN_OPEN_PAREN);
        open -= fzn_at(reader, FZN_CLOSE_PAREN);
        if (!fzn_next(reader))
            return false;
    }
    return fzn_expect(reader, FZN_SEMICOLON);
}

static bool parse_item(fzn_reader *reader)
{
    fzn_item *item = &reader->item;
    item->node_count = 0;
    reader->texts_length = 0;
    if (!fzn_next(reader))
        return false;
    while (fzn_at_word(reader, FZN_WORD_PREDICATE))
        if (!skip_predicate(reader))
            return false;
    item->line = reader->lexer.position.line;
    if (fzn_at(reader, FZN_END))
        return fzn_unexpected(reader, "a solve item");
    if (fzn_at_word(reader, FZN_WORD_CONSTRAINT)) {
        item->kind = FZN_CONSTRAINT;
        return parse_constraint(reader);
    }
    if (fzn_at_word(reader, FZN_WORD_SOLVE)) {
        item->kind = FZN_SOLVE;
        return parse_solve(reader);
    }
    item->kind = FZN_DECLARATION;
    return parse_declaration(reader);
}

const fzn_item *fzn_read_item(fzn_reader *reader)
{
    return parse_item(reader) ? &reader->item : NULL;
}

bool fzn_allow_predicate(fzn_reader *reader, const char *name, size_t arity,
                         const fzn_type *parameters)
{
    uint32_t symbol = 0;
    if (arity > FZN_MAX_ARITY)
        return fzn_reject(&reader->lexer, reader->lexer.position,
                          "'%.80s' has more than %d parameters", name, FZN_MAX_ARITY);
    if (!fzn_intern(&reader->table, name, strlen(name), &symbol))
        return fzn_no_memory(&reader->lexer);
    fzn_signature *signatures = fzn_grow(reader->signatures, &reader->signature_capacity,
                                         reader->signature_count + 1, sizeof *signatures);
    if (!signatures)
        return fzn_no_memory(&reader->lexer);
    reader->signatures = signatures;
    fzn_signature *added = &signatures[reader->signature_count++];
    *added = (fzn_signature){.arity = arity, .previous = reader->table.symbols[symbol].signature};
    memcpy(added->parameters, parameters, arity * sizeof *parameters);
    reader->table.symbols[symbol].signature = (uint32_t)reader->signature_count;
    return true;
}

fzn_reader *fzn_reader_new(fzn_source source, void *context)
{
    fzn_reader *reader = calloc(1, sizeof *reader);
    if (!reader)
        return NULL;
    fzn_lexer_start(&reader->lexer, source, context);
    for (size_t i = 0; i < FZN_WORD_COUNT; i++) {
        if (!fzn_intern(&reader->table, words[i], strlen(words[i]), &reader->symbol)) {
            fzn_reader_free(reader);
            return NULL;
        }
    }
    return reader;
}

void fzn_reader_free(fzn_reader *reader)
{
    fzn_lexer_release(&reader->lexer);
    fzn_symbols_release(&reader->table);
    free(reader->signatures);
    free(reader->item.nodes);
    free(reader->item.texts);
    free(reader);
}

const fzn_error *fzn_reader_error(const fzn_reader *reader)
{
    return &reader->lexer.error;
}

const char *fzn_name(const fzn_reader *reader, uint32_t symbol)
{
    return fzn_symbol_name(&reader->table, symbol);
}
