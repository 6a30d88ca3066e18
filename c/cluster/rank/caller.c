#include <stdarg.h> /* before gmp.h, which then declares gmp_vprintf */

#include "cluster/rank/caller.h"

#include <inttypes.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

static bool read_words(pd_message *m, uint64_t count)
{
    for (int64_t word = 0; count != 0 && fread(&word, sizeof word, 1, stdin) == 1; count--)
        pd_put_word(m, word);
    return count == 0 && !m->lacks_memory;
}

void pd_read_from_caller(pd_message *m)
{
    if (read_words(m, PD_HEADER_WORDS) && pd_check_header(m->words) == PD_ACCEPTED)
        read_words(m, (uint64_t)m->words[PD_LENGTH_WORD]);
}

bool pd_caller_has_gone(void)
{
    return poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, 0) > 0;
}

void pd_begin_report(void)
{
    static uint64_t number;
    printf("propdsl_report(%" PRIu64 ",", ++number);
}

void pd_end_report(void)
{
    printf(").\n");
    (void)fflush(stdout);
}

void pd_report(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    pd_begin_report();
    gmp_vprintf(format, arguments);
    pd_end_report();
    va_end(arguments);
}
