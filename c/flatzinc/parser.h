/* What the two halves of the reader share: expressions.c parses expressions, reader.c items.
 * Every function that returns bool returns false after an error, which the lexer holds. */
#ifndef PD_FLATZINC_PARSER_H
#define PD_FLATZINC_PARSER_H

#include "flatzinc/reader.h"
#include "flatzinc/symbols.h"

/* The words with a meaning of their own, which are the first symbols of the table. */
typedef enum {
    FZN_WORD_ARRAY,
    FZN_WORD_BOOL,
    FZN_WORD_CONSTRAINT,
    FZN_WORD_FALSE,
    FZN_WORD_FLOAT,
    FZN_WORD_INFINITY,
    FZN_WORD_INT,
    FZN_WORD_MAXIMIZE,
    FZN_WORD_MINIMIZE,
    FZN_WORD_OF,
    FZN_WORD_PREDICATE,
    FZN_WORD_SATISFY,
    FZN_WORD_SET,
    FZN_WORD_SOLVE,
    FZN_WORD_TRUE,
    FZN_WORD_UNION,
    FZN_WORD_VAR,
    FZN_WORD_COUNT
} fzn_word;

typedef struct {
    size_t arity;
    fzn_type parameters[FZN_MAX_ARITY];
    uint32_t previous; /* as fzn_symbol's `signature` */
} fzn_signature;

struct fzn_reader {
    fzn_lexer lexer;
    uint32_t symbol; /* of the current token, if that is an identifier */
    fzn_symbols table;
    fzn_signature *signatures;
    size_t signature_count, signature_capacity;
    fzn_item item;
    size_t node_capacity, texts_length, texts_capacity;
};

static inline bool fzn_at(const fzn_reader *reader, fzn_token token)
{
    return reader->lexer.token == token;
}

static inline bool fzn_at_word(const fzn_reader *reader, fzn_word word)
{
    return fzn_at(reader, FZN_IDENTIFIER) && reader->symbol == word;
}

static inline bool fzn_at_name(const fzn_reader *reader)
{
    return fzn_at(reader, FZN_IDENTIFIER) && reader->symbol >= FZN_WORD_COUNT;
}

bool fzn_next(fzn_reader *reader);
/* Moves past the current token, which must be of this kind. */
bool fzn_expect(fzn_reader *reader, fzn_token token);
/* Rejects the current token, in favour of what `expected` describes. */
bool fzn_unexpected(fzn_reader *reader, const char *expected);

bool fzn_emit(fzn_reader *reader, fzn_node node);
bool fzn_parse_expression(fzn_reader *reader, fzn_type *type);
/* Parses any number of `:: annotation` into one array. */
bool fzn_parse_annotations(fzn_reader *reader);

#endif
