/* The tokens of FlatZinc, read from a source of UTF-8 bytes through a buffer of fixed size. */
#ifndef PD_FLATZINC_LEXER_H
#define PD_FLATZINC_LEXER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* To MinGW's compiler `printf` means that of Windows, which is not the one that it links. */
#ifdef __MINGW32__
#define FZN_PRINTS(text, first) __attribute__((format(gnu_printf, text, first)))
#else
#define FZN_PRINTS(text, first) __attribute__((format(printf, text, first)))
#endif

/* Stores up to `size` bytes and returns their number: 0 at the end, and -1 to stop the reading. */
typedef ptrdiff_t (*fzn_source)(void *context, unsigned char *bytes, size_t size);

/* Lines count from 1, columns and offsets (both in bytes) from 0. */
typedef struct {
    int64_t line, column, offset;
} fzn_position;

typedef enum {
    FZN_NO_ERROR,
    FZN_BAD_INPUT,
    FZN_NO_MEMORY,
    FZN_STOPPED
} fzn_error_kind;

typedef struct {
    fzn_error_kind kind;
    fzn_position position; /* for FZN_BAD_INPUT, as is the message, which is in ASCII */
    char message[256];
} fzn_error;

typedef enum {
    FZN_END,
    FZN_IDENTIFIER,
    FZN_INTEGER,
    FZN_FLOAT,
    FZN_STRING,
    FZN_MINUS_INFINITY,
    FZN_DOTS,
    FZN_COLONS,
    FZN_COLON,
    FZN_SEMICOLON,
    FZN_COMMA,
    FZN_EQUALS,
    FZN_OPEN_PAREN,
    FZN_CLOSE_PAREN,
    FZN_OPEN_BRACKET,
    FZN_CLOSE_BRACKET,
    FZN_OPEN_BRACE,
    FZN_CLOSE_BRACE
} fzn_token;

enum {
    FZN_BUFFER_SIZE = 1 << 16
};

typedef struct {
    /* The current token. */
    fzn_token token;
    fzn_position position;
    int64_t integer;
    char *text; /* of an identifier, a number or a string (unescaped); ends in a zero byte */
    size_t text_length, text_capacity;

    fzn_error error;

    fzn_source source;
    void *context;
    bool source_ended;
    size_t next, end;      /* the unread part of the buffer */
    int64_t buffer_offset; /* the offset of buffer[0] in the source */
    int64_t line, line_offset;
    unsigned char buffer[FZN_BUFFER_SIZE];
} fzn_lexer;

/* Starts a zeroed lexer before its first token. */
void fzn_lexer_start(fzn_lexer *lexer, fzn_source source, void *context);
void fzn_lexer_release(fzn_lexer *lexer);

/* Moves to the next token. Returns false after an error. */
bool fzn_advance(fzn_lexer *lexer);

/* How messages spell a kind of token. */
const char *fzn_token_name(fzn_token token);

/* These record an error, unless there is an earlier one, and return false. */
FZN_PRINTS(3, 4) bool fzn_reject(fzn_lexer *lexer, fzn_position position, const char *format, ...);
bool fzn_no_memory(fzn_lexer *lexer);

#endif
