/* Parses expressions and annotations into nodes. */
#include "flatzinc/grow.h"
#include "flatzinc/parser.h"

#include <inttypes.h>
#include <string.h>

/* Where an expression stands. Only an annotation may hold calls and undeclared names. */
typedef struct {
    bool in_annotation;
    unsigned depth;
} context;

static bool parse(fzn_reader *reader, context where, fzn_type *type);

bool fzn_next(fzn_reader *reader)
{
    fzn_lexer *lexer = &reader->lexer;
    if (!fzn_advance(lexer))
        return false;
    return lexer->token != FZN_IDENTIFIER ||
           fzn_intern(&reader->table, lexer->text, lexer->text_length, &reader->symbol) ||
           fzn_no_memory(lexer);
}

bool fzn_unexpected(fzn_reader *reader, const char *expected)
{
    fzn_lexer *lexer = &reader->lexer;
    if (fzn_at(reader, FZN_IDENTIFIER) || fzn_at(reader, FZN_INTEGER))
        return fzn_reject(lexer, lexer->position, "expected %s, found '%.80s'", expected,
                          lexer->text);
    return fzn_reject(lexer, lexer->position, "expected %s, found %s", expected,
                      fzn_token_name(lexer->token));
}

bool fzn_expect(fzn_reader *reader, fzn_token token)
{
    return fzn_at(reader, token) ? fzn_next(reader) : fzn_unexpected(reader, fzn_token_name(token));
}

bool fzn_emit(fzn_reader *reader, fzn_node node)
{
    fzn_item *item = &reader->item;
    fzn_node *nodes =
        fzn_grow(item->nodes, &reader->node_capacity, item->node_count + 1, sizeof node);
    if (!nodes)
        return fzn_no_memory(&reader->lexer);
    item->nodes = nodes;
    nodes[item->node_count++] = node;
    return true;
}

/* These two emit the current token and move past it. */
static bool take_integer(fzn_reader *reader, fzn_node_kind kind, int64_t integer)
{
    return fzn_emit(reader, (fzn_node){.kind = kind, .integer = integer}) && fzn_next(reader);
}

static bool take_text(fzn_reader *reader, fzn_node_kind kind)
{
    const size_t start = reader->texts_length;
    const size_t length = reader->lexer.text_length;
    char *texts = fzn_grow(reader->item.texts, &reader->texts_capacity, start + length + 1, 1);
    if (!texts)
        return fzn_no_memory(&reader->lexer);
    reader->item.texts = texts;
    if (length > 0)
        memcpy(texts + start, reader->lexer.text, length);
    texts[start + length] = '\0';
    reader->texts_length += length + 1;
    return take_integer(reader, kind, (int64_t)start);
}

/* Adds FZN_TYPE_FLOAT to *type for a float. Each end of a range may be infinite outwards. */
static bool parse_bound(fzn_reader *reader, int64_t outwards, fzn_type *type)
{
    if (fzn_at(reader, FZN_INTEGER))
        return take_integer(reader, FZN_NODE_INTEGER, reader->lexer.integer);
    if (outwards < 0 ? fzn_at(reader, FZN_MINUS_INFINITY) : fzn_at_word(reader, FZN_WORD_INFINITY))
        return take_integer(reader, FZN_NODE_INFINITY, outwards);
    if (!fzn_at(reader, FZN_FLOAT))
        return fzn_unexpected(reader, "a number");
    *type |= FZN_TYPE_FLOAT;
    return take_text(reader, FZN_NODE_FLOAT);
}

static bool parse_number_or_range(fzn_reader *reader, fzn_type *type)
{
    const bool is_infinite = fzn_at(reader, FZN_MINUS_INFINITY);
    *type = 0;
    if (!parse_bound(reader, -1, type))
        return false;
    if (!is_infinite && !fzn_at(reader, FZN_DOTS)) {
        *type = *type ? FZN_TYPE_FLOAT : FZN_TYPE_INT;
        return true;
    }
    *type |= FZN_TYPE_SET;
    return fzn_expect(reader, FZN_DOTS) && parse_bound(reader, 1, type) &&
           fzn_emit(reader, (fzn_node){.kind = FZN_NODE_RANGE, .operands = 2});
}

/* Parses from an opening bracket to `close`, and emits `node` over the elements between them. */
static bool parse_elements(fzn_reader *reader, context where, fzn_token close, fzn_node node,
                           fzn_type *type)
{
    if (++where.depth > FZN_MAX_NESTING)
        return fzn_reject(&reader->lexer, reader->lexer.position, "nested more than %d deep",
                          FZN_MAX_NESTING);
    *type = 0;
    if (!fzn_next(reader))
        return false;
    while (!fzn_at(reader, close)) {
        fzn_type element = 0;
        if (!parse(reader, where, &element))
            return false;
        *type |= element & FZN_TYPE_ARRAY ? FZN_TYPE_OTHER : element;
        node.operands++;
        if (!fzn_at(reader, FZN_COMMA))
            break;
        if (!fzn_next(reader))
            return false;
    }
    return fzn_expect(reader, close) && fzn_emit(reader, node);
}

static bool parse_set_literal(fzn_reader *reader, context where, fzn_type *type)
{
    const fzn_position start = reader->lexer.position;
    if (!parse_elements(reader, where, FZN_CLOSE_BRACE, (fzn_node){.kind = FZN_NODE_SET}, type))
        return false;
    if (!fzn_conforms(*type, FZN_TYPE_INT | FZN_TYPE_FLOAT))
        return fzn_reject(&reader->lexer, start, "a set may hold only numbers");
    *type = FZN_TYPE_SET | (*type & FZN_TYPE_FLOAT);
    return true;
}

/* A number, or one or more sets joined by `union`. */
static bool parse_number_or_set(fzn_reader *reader, context where, fzn_type *type)
{
    *type = 0;
    for (size_t parts = 1;; parts++) {
        fzn_type part = 0;
        if (!(fzn_at(reader, FZN_OPEN_BRACE) ? parse_set_literal(reader, where, &part)
                                             : parse_number_or_range(reader, &part)))
            return false;
        *type |= part;
        if (!(part & FZN_TYPE_SET) || !fzn_at_word(reader, FZN_WORD_UNION))
            return parts == 1 ||
                   fzn_emit(reader, (fzn_node){.kind = FZN_NODE_SET, .operands = parts});
        if (!fzn_next(reader))
            return false;
    }
}

/* What follows the name of an annotation: its arguments, if it has any. */
static bool parse_call(fzn_reader *reader, context where, uint32_t symbol)
{
    const fzn_node call = {.kind = FZN_NODE_CALL, .symbol = symbol};
    fzn_type ignored = 0;
    return fzn_at(reader, FZN_OPEN_PAREN)
               ? parse_elements(reader, where, FZN_CLOSE_PAREN, call, &ignored)
               : fzn_emit(reader, call);
}

/* The `[3]` after the name of an array. */
static bool parse_index(fzn_reader *reader, uint32_t array)
{
    fzn_lexer *lexer = &reader->lexer;
    if (!fzn_next(reader))
        return false;
    const int64_t index = lexer->integer;
    if (fzn_at(reader, FZN_INTEGER) && (index < 1 || index > reader->table.symbols[array].length))
        return fzn_reject(lexer, lexer->position, "'%.80s' has no element %" PRId64,
                          fzn_name(reader, array), index);
    return fzn_expect(reader, FZN_INTEGER) && fzn_expect(reader, FZN_CLOSE_BRACKET) &&
           fzn_emit(reader,
                    (fzn_node){.kind = FZN_NODE_ELEMENT, .symbol = array, .integer = index});
}

static bool parse_name(fzn_reader *reader, context where, fzn_type *type)
{
    const fzn_position start = reader->lexer.position;
    const uint32_t symbol = reader->symbol;
    *type = reader->table.symbols[symbol].type;
    if (!fzn_next(reader))
        return false;
    if (where.in_annotation && (*type == 0 || fzn_at(reader, FZN_OPEN_PAREN))) {
        *type = FZN_TYPE_OTHER;
        return parse_call(reader, where, symbol);
    }
    if (*type == 0)
        return fzn_reject(&reader->lexer, start, "'%.80s' is not declared",
                          fzn_name(reader, symbol));
    if ((*type & FZN_TYPE_ARRAY) && fzn_at(reader, FZN_OPEN_BRACKET)) {
        *type ^= FZN_TYPE_ARRAY;
        return parse_index(reader, symbol);
    }
    return fzn_emit(reader, (fzn_node){.kind = FZN_NODE_VALUE, .symbol = symbol});
}

static bool parse(fzn_reader *reader, context where, fzn_type *type)
{
    if (fzn_at_name(reader))
        return parse_name(reader, where, type);
    if (fzn_at_word(reader, FZN_WORD_TRUE) || fzn_at_word(reader, FZN_WORD_FALSE)) {
        *type = FZN_TYPE_BOOL;
        return take_integer(reader, FZN_NODE_INTEGER, reader->symbol == FZN_WORD_TRUE);
    }
    switch (reader->lexer.token) {
    case FZN_INTEGER:
    case FZN_FLOAT:
    case FZN_MINUS_INFINITY:
    case FZN_OPEN_BRACE:
        return parse_number_or_set(reader, where, type);
    case FZN_STRING:
        *type = FZN_TYPE_OTHER;
        return take_text(reader, FZN_NODE_STRING);
    case FZN_OPEN_BRACKET:
        if (!parse_elements(reader, where, FZN_CLOSE_BRACKET, (fzn_node){.kind = FZN_NODE_ARRAY},
                            type))
            return false;
        *type |= FZN_TYPE_ARRAY;
        return true;
    default:
        return fzn_unexpected(reader, "an expression");
    }
}

bool fzn_parse_expression(fzn_reader *reader, fzn_type *type)
{
    return parse(reader, (context){.in_annotation = false}, type);
}

bool fzn_parse_annotations(fzn_reader *reader)
{
    fzn_node array = {.kind = FZN_NODE_ARRAY};
    for (; fzn_at(reader, FZN_COLONS); array.operands++) {
        if (!fzn_next(reader))
            return false;
        if (!fzn_at_name(reader))
            return fzn_unexpected(reader, "an annotation");
        const uint32_t symbol = reader->symbol;
        if (!fzn_next(reader) || !parse_call(reader, (context){.in_annotation = true}, symbol))
            return false;
    }
    return fzn_emit(reader, array);
}
