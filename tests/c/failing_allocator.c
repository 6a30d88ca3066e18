/* Preloaded into swipl, this fails a chosen allocation of those that the C library makes.
 * It is also a foreign library, for the predicates that choose it. */
#define _GNU_SOURCE
#include <SWI-Prolog.h>
#include <dlfcn.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static _Thread_local __attribute__((tls_model("initial-exec"))) struct {
    int64_t successes_left; /* before the one that fails */
    bool is_armed, has_failed;
} plan;

static bool must_fail(const void *caller)
{
    Dl_info place;
    if (!plan.is_armed || dladdr(caller, &place) == 0 ||
        strstr(place.dli_fname, "propdsl_core") == NULL || plan.successes_left-- > 0)
        return false;
    plan.is_armed = false;
    plan.has_failed = true;
    return true;
}

void *malloc(size_t size)
{
    static void *(*next)(size_t);
    if (next == NULL)
        next = dlsym(RTLD_NEXT, "malloc");
    return must_fail(__builtin_return_address(0)) ? NULL : next(size);
}

void *calloc(size_t count, size_t size)
{
    static void *(*next)(size_t, size_t);
    if (next == NULL)
        next = dlsym(RTLD_NEXT, "calloc");
    return must_fail(__builtin_return_address(0)) ? NULL : next(count, size);
}

void *realloc(void *block, size_t size)
{
    static void *(*next)(void *, size_t);
    if (next == NULL)
        next = dlsym(RTLD_NEXT, "realloc");
    return must_fail(__builtin_return_address(0)) ? NULL : next(block, size);
}

void *aligned_alloc(size_t alignment, size_t size)
{
    static void *(*next)(size_t, size_t);
    if (next == NULL)
        next = dlsym(RTLD_NEXT, "aligned_alloc");
    return must_fail(__builtin_return_address(0)) ? NULL : next(alignment, size);
}

/* fail_allocation_after(+Count) */
static foreign_t fail_allocation_after(term_t count)
{
    plan.has_failed = false;
    plan.is_armed = PL_get_int64_ex(count, &plan.successes_left);
    return plan.is_armed;
}

/* allocation_has_failed also lets all later ones succeed. */
static foreign_t allocation_has_failed(void)
{
    plan.is_armed = false;
    return plan.has_failed;
}

install_t install(void)
{
    PL_register_foreign("fail_allocation_after", 1, fail_allocation_after, 0);
    PL_register_foreign("allocation_has_failed", 0, allocation_has_failed, 0);
}
