#include "flatzinc/lexer.h"

#include "flatzinc/grow.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    NO_BYTE = -1,
    NO_DIGIT = 16
};

static bool stop(fzn_lexer *lexer, fzn_error_kind kind)
{
    if (lexer->error.kind == FZN_NO_ERROR)
        lexer->error.kind = kind;
    return false;
}

bool fzn_no_memory(fzn_lexer *lexer)
{
    return stop(lexer, FZN_NO_MEMORY);
}

bool fzn_reject(fzn_lexer *lexer, fzn_position position, const char *format, ...)
{
    if (lexer->error.kind == FZN_NO_ERROR) {
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(lexer->error.message, sizeof lexer->error.message, format, arguments);
        va_end(arguments);
        lexer->error.position = position;
    }
    return stop(lexer, FZN_BAD_INPUT);
}

/* Reads until the buffer has more than `ahead` unread bytes, or the source has no more. */
static int refill(fzn_lexer *lexer, size_t ahead)
{
    memmove(lexer->buffer, lexer->buffer + lexer->next, lexer->end - lexer->next);
    lexer->buffer_offset += (int64_t)lexer->next;
    lexer->end -= lexer->next;
    lexer->next = 0;
    while (lexer->end <= ahead && !lexer->source_ended) {
        const ptrdiff_t count =
            lexer->source(lexer->context, lexer->buffer + lexer->end, FZN_BUFFER_SIZE - lexer->end);
        if (count < 0)
            stop(lexer, FZN_STOPPED);
        if (count > 0)
            lexer->end += (size_t)count;
        else
            lexer->source_ended = true;
    }
    return ahead < lexer->end ? lexer->buffer[ahead] : NO_BYTE;
}

static inline int peek(fzn_lexer *lexer, size_t ahead)
{
    return lexer->next + ahead < lexer->end ? lexer->buffer[lexer->next + ahead]
                                            : refill(lexer, ahead);
}

static int64_t offset(const fzn_lexer *lexer)
{
    return lexer->buffer_offset + (int64_t)lexer->next;
}

static fzn_position here(const fzn_lexer *lexer)
{
    return (fzn_position){lexer->line, offset(lexer) - lexer->line_offset, offset(lexer)};
}

/* Skips one byte and adds `byte` to the token's text. Without memory it only records the error. */
static inline void keep(fzn_lexer *lexer, int byte)
{
    lexer->next++;
    char *text = fzn_grow(lexer->text, &lexer->text_capacity, lexer->text_length + 2, 1);
    if (!text) {
        fzn_no_memory(lexer);
        return;
    }
    lexer->text = text;
    text[lexer->text_length++] = (char)byte;
    text[lexer->text_length] = '\0';
}

static bool is_digit(int byte)
{
    return byte >= '0' && byte <= '9';
}

static bool is_letter(int byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_';
}

static bool ends_line(int byte)
{
    return byte == '\n' || byte == '\r' || byte == NO_BYTE;
}

static unsigned digit_value(int byte)
{
    if (is_digit(byte))
        return (unsigned)(byte - '0');
    if (byte >= 'a' && byte <= 'f')
        return (unsigned)(byte - 'a' + 10);
    return byte >= 'A' && byte <= 'F' ? (unsigned)(byte - 'A' + 10) : NO_DIGIT;
}

/* Skips white space and comments, and returns the byte that follows. */
static int skip_layout(fzn_lexer *lexer)
{
    for (;; lexer->next++) {
        const int byte = peek(lexer, 0);
        if (byte == '%') {
            while (!ends_line(peek(lexer, 1)))
                lexer->next++;
        } else if (byte == '\n' || (byte == '\r' && peek(lexer, 1) != '\n')) {
            lexer->line++;
            lexer->line_offset = offset(lexer) + 1;
        } else if (byte != ' ' && byte != '\t' && byte != '\r' && byte != '\f') {
            return byte;
        }
    }
}

static void scan_word(fzn_lexer *lexer)
{
    for (int byte = peek(lexer, 0); is_letter(byte) || is_digit(byte); byte = peek(lexer, 0))
        keep(lexer, byte);
}

static void scan_digits(fzn_lexer *lexer)
{
    while (is_digit(peek(lexer, 0)))
        keep(lexer, peek(lexer, 0));
}

/* Scans the fraction and the exponent of a float, and tells whether there was either. */
static bool scan_float_tail(fzn_lexer *lexer)
{
    const size_t length = lexer->text_length;
    if (peek(lexer, 0) == '.' && is_digit(peek(lexer, 1))) {
        keep(lexer, '.');
        scan_digits(lexer);
    }
    if (peek(lexer, 0) == 'e' || peek(lexer, 0) == 'E') {
        const bool has_sign = peek(lexer, 1) == '+' || peek(lexer, 1) == '-';
        if (is_digit(peek(lexer, has_sign ? 2 : 1))) {
            keep(lexer, 'e');
            keep(lexer, peek(lexer, 0));
            scan_digits(lexer);
        }
    }
    return lexer->text_length > length;
}

static unsigned scan_base(fzn_lexer *lexer)
{
    if (peek(lexer, 0) != '0')
        return 10;
    const int mark = peek(lexer, 1);
    if (mark != 'x' && mark != 'o')
        return 10;
    const unsigned base = mark == 'x' ? 16 : 8;
    if (digit_value(peek(lexer, 2)) >= base)
        return 10;
    keep(lexer, '0');
    keep(lexer, mark);
    return base;
}

static void scan_number(fzn_lexer *lexer, int64_t sign)
{
    const unsigned base = scan_base(lexer);
    bool overflows = false;
    int64_t value = 0;
    for (int byte = peek(lexer, 0); digit_value(byte) < base; byte = peek(lexer, 0)) {
        overflows |= __builtin_mul_overflow(value, base, &value);
        overflows |= __builtin_add_overflow(value, sign * digit_value(byte), &value);
        keep(lexer, byte);
    }
    lexer->integer = value;
    lexer->token = base == 10 && scan_float_tail(lexer) ? FZN_FLOAT : FZN_INTEGER;
    if (overflows && lexer->token == FZN_INTEGER)
        fzn_reject(lexer, lexer->position, "an integer does not fit in 64 bits");
}

static void scan_negative(fzn_lexer *lexer)
{
    keep(lexer, '-');
    if (is_digit(peek(lexer, 0))) {
        scan_number(lexer, -1);
        return;
    }
    scan_word(lexer);
    lexer->token = FZN_MINUS_INFINITY;
    if (!lexer->text || strcmp(lexer->text, "-infinity") != 0)
        fzn_reject(lexer, lexer->position, "expected a number after '-'");
}

static int unescaped(int byte)
{
    switch (byte) {
    case 'n':
        return '\n';
    case 'r':
        return '\r';
    case 't':
        return '\t';
    default:
        return byte;
    }
}

static void scan_string(fzn_lexer *lexer)
{
    lexer->token = FZN_STRING;
    lexer->next++;
    for (int byte = peek(lexer, 0); byte != '"'; byte = peek(lexer, 0)) {
        if (ends_line(byte)) {
            fzn_reject(lexer, lexer->position, "a string is not closed on its line");
            return;
        }
        if (byte == '\\' && !ends_line(peek(lexer, 1))) {
            lexer->next++;
            byte = unescaped(peek(lexer, 0));
        }
        keep(lexer, byte);
    }
    lexer->next++;
}

static void scan_punctuation(fzn_lexer *lexer, int byte)
{
    static const fzn_token tokens[256] = {
        [':'] = FZN_COLON,        [';'] = FZN_SEMICOLON,     [','] = FZN_COMMA,
        ['='] = FZN_EQUALS,       ['('] = FZN_OPEN_PAREN,    [')'] = FZN_CLOSE_PAREN,
        ['['] = FZN_OPEN_BRACKET, [']'] = FZN_CLOSE_BRACKET, ['{'] = FZN_OPEN_BRACE,
        ['}'] = FZN_CLOSE_BRACE};
    if ((byte == '.' || byte == ':') && peek(lexer, 1) == byte) {
        lexer->token = byte == '.' ? FZN_DOTS : FZN_COLONS;
        lexer->next += 2;
    } else if (tokens[byte] != FZN_END) {
        lexer->token = tokens[byte];
        lexer->next++;
    } else if (byte > ' ' && byte <= '~') {
        fzn_reject(lexer, lexer->position, "unexpected character '%c'", byte);
    } else {
        fzn_reject(lexer, lexer->position, "unexpected byte 0x%02X", (unsigned)byte);
    }
}

bool fzn_advance(fzn_lexer *lexer)
{
    const int byte = skip_layout(lexer);
    lexer->position = here(lexer);
    lexer->text_length = 0;
    if (byte == NO_BYTE) {
        lexer->token = FZN_END;
    } else if (is_letter(byte)) {
        lexer->token = FZN_IDENTIFIER;
        scan_word(lexer);
    } else if (is_digit(byte)) {
        scan_number(lexer, 1);
    } else if (byte == '-') {
        scan_negative(lexer);
    } else if (byte == '"') {
        scan_string(lexer);
    } else {
        scan_punctuation(lexer, byte);
    }
    return lexer->error.kind == FZN_NO_ERROR;
}

void fzn_lexer_start(fzn_lexer *lexer, fzn_source source, void *context)
{
    lexer->source = source;
    lexer->context = context;
    lexer->line = 1;
}

void fzn_lexer_release(fzn_lexer *lexer)
{
    free(lexer->text);
}

const char *fzn_token_name(fzn_token token)
{
    static const char *const names[] = {
        [FZN_END] = "the end of the file",
        [FZN_IDENTIFIER] = "an identifier",
        [FZN_INTEGER] = "an integer",
        [FZN_FLOAT] = "a float",
        [FZN_STRING] = "a string",
        [FZN_MINUS_INFINITY] = "'-infinity'",
        [FZN_DOTS] = "'..'",
        [FZN_COLONS] = "'::'",
        [FZN_COLON] = "':'",
        [FZN_SEMICOLON] = "';'",
        [FZN_COMMA] = "','",
        [FZN_EQUALS] = "'='",
        [FZN_OPEN_PAREN] = "'('",
        [FZN_CLOSE_PAREN] = "')'",
        [FZN_OPEN_BRACKET] = "'['",
        [FZN_CLOSE_BRACKET] = "']'",
        [FZN_OPEN_BRACE] = "'{'",
        [FZN_CLOSE_BRACE] = "'}'",
    };
    return names[token];
}
