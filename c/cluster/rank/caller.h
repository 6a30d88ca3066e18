/* How rank 0 talks to the program that has started the launcher: search/launcher.pl.
 *
 * The commission comes on standard input, whose end then says that the ranks are to stop. Each
 * report is a line of standard output, `propdsl_report(Number, Term).`, counted from 1. That passes
 * through terminals and the labels of launchers, and shows if a line is lost. */
#ifndef PD_CLUSTER_RANK_CALLER_H
#define PD_CLUSTER_RANK_CALLER_H

#include "cluster/commission.h"

enum {
    PD_REPORT_INTERVAL = 50000 /* microseconds between reports that tell only of effort */
};

/* Reads as much as the header announces, if it is sound. */
void pd_read_from_caller(pd_message *m);

bool pd_caller_has_gone(void);

/* The term is written to standard output in between. */
void pd_begin_report(void);
void pd_end_report(void);

/* A whole report, from a format for gmp_printf. */
void pd_report(const char *format, ...);

#endif
