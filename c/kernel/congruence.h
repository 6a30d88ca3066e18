/* The Chinese remainder theorem. */
#ifndef PD_KERNEL_CONGRUENCE_H
#define PD_KERNEL_CONGRUENCE_H

#include "kernel/integer.h"

/* The integers that leave this residue, from 0 up, over this positive modulus. */
typedef struct {
    pd_int modulus, residue;
} pd_congruence;

/* Narrows a to the integers that are also in b, unless the modulus would become too large.
 * False if there are none. */
bool pd_join_congruences(pd_store *s, pd_congruence *a, pd_congruence b);

#endif
