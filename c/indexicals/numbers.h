/* Arithmetic for generated propagators. What has no value gives 0, and marks the frame. */
#ifndef PD_INDEXICALS_NUMBERS_H
#define PD_INDEXICALS_NUMBERS_H

static inline ix_int ix_undefined(ix_frame *f)
{
    f->undefined = true;
    return 0;
}

/* For an instruction that reads no domain: later ones rely on it, and waiting would not help. */
static inline void ix_insist(ix_frame *f)
{
    f->insists = true;
}

/* Whether all had a value since the last such question. */
static inline bool ix_defined(ix_frame *f)
{
    const bool undefined = f->undefined;
    f->undefined = f->insists = false;
    return !undefined;
}

static inline bool ix_defined_and(ix_frame *f, bool holds)
{
    return ix_defined(f) && holds;
}

static inline ix_int ix_b2i(bool holds)
{
    return holds;
}

static inline bool ix_is_index(ix_int index, ix_int length)
{
    return 1 <= index && index <= length;
}

static inline ix_int ix_index(ix_frame *f, ix_int index, ix_int length)
{
    return ix_is_index(index, length) ? index : ix_undefined(f);
}

/* The size of a range of indices. */
static inline ix_int ix_count(ix_int first, ix_int last)
{
    return last < first ? 0 : last - first + 1;
}

/* These two need one operand that is small or infinite. */
static inline ix_int ix_lesser_word(ix_int a, ix_int b)
{
    return a < b ? a : b;
}

static inline ix_int ix_greater_word(ix_int a, ix_int b)
{
    return a < b ? b : a;
}

static inline ix_int ix_lesser(ix_int a, ix_int b)
{
    return ix_compare(a, b) < 0 ? a : b;
}

static inline ix_int ix_greater(ix_int a, ix_int b)
{
    return ix_compare(a, b) < 0 ? b : a;
}

/* The extremum of some terms without the one that is `own`. */
static inline ix_int ix_least_of_others(ix_int least, ix_int runner_up, ix_int own)
{
    return ix_compare(least, own) < 0 ? least : runner_up;
}

static inline ix_int ix_greatest_of_others(ix_int greatest, ix_int runner_up, ix_int own)
{
    return ix_compare(own, greatest) < 0 ? greatest : runner_up;
}

IX_SLOW ix_int ix_add(ix_frame *f, ix_int a, ix_int b)
{
    return !ix_is_finite(a) && a == -b ? ix_undefined(f) : ix_plus(f, a, b);
}

static inline ix_int ix_subtract(ix_frame *f, ix_int a, ix_int b)
{
    return ix_add(f, a, -b);
}

/* A divisor of 0 comes only after a fault: generated code tests for it. */
static inline ix_int ix_divide(ix_frame *f, ix_int a, ix_int b)
{
    if (!ix_is_finite(a) && !ix_is_finite(b))
        return ix_undefined(f);
    return b == 0 ? 0 : ix_quotient(f, a, b);
}

static inline ix_int ix_divide_words(ix_int a, ix_int b)
{
    return b == 0 ? 0 : a / b;
}

static inline ix_int ix_mod(ix_frame *f, ix_int a, ix_int b)
{
    if (!ix_is_finite(a) || !ix_is_finite(b))
        return ix_undefined(f);
    return b == 0 ? 0 : ix_modulo(f, a, b);
}

IX_SLOW ix_int ix_literal(ix_frame *f, const char *digits)
{
    ix_int value = 0;
    while (*digits != '\0') {
        ix_int group = 0;
        ix_int scale = 1;
        for (int i = 0; i < 18 && *digits != '\0'; i++, scale *= 10)
            group = 10 * group + (*digits++ - '0');
        value = ix_plus(f, ix_multiply(f, value, scale), group);
    }
    return value;
}

/* Zeroed scratch memory for `count` items, or NULL. */
#define IX_TABLE(f, Type, count) ((Type *)ix_table(f, count, sizeof(Type)))

IX_SLOW void *ix_table(ix_frame *f, ix_int count, size_t size)
{
    void *const table = ix_scratch(f, (size_t)count + 1, size);
    return table == NULL ? NULL : memset(table, 0, (size_t)count * size);
}

#endif
