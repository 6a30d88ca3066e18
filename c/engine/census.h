/* Counting the arcs that a tree admits, by the attributes that a description can test. */
#ifndef PD_ENGINE_CENSUS_H
#define PD_ENGINE_CENSUS_H

#include "engine/tree.h"

enum {
    PD_CENSUS_NAMES = 256 /* later names go uncounted */
};

typedef struct {
    const char *text;
    bool is_of_variable;
    uint64_t arcs;
} pd_name_count;

/* It lies in a description's memory, and so outlasts the stores that fill it in. */
struct pd_census {
    uint64_t arcs[PD_PRIORITIES];
    size_t name_count;
    pd_name_count names[PD_CENSUS_NAMES];
};

/* Counts the arcs of p, and admits it as usual. */
pd_admitter pd_count_and_admit;

#endif
