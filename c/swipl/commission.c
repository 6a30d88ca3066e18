/* Writing a commission for the ranks: see prolog/propdsl/search/cluster.pl. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for dladdr */

#include "cluster/commission.h"

#ifndef _WIN32
#include <dlfcn.h>
#endif
#include <stdlib.h>

#include "swipl/bridge.h"
#include "swipl/goal.h"
#include "swipl/install.h"
#include "swipl/model.h"
#include "swipl/search_terms.h"

/* `file` is the shared object that holds `primitive`. */
static bool unify_unit(term_t file, const pd_primitive *primitive)
{
#ifdef _WIN32
    (void)primitive;
    return PL_permission_error("send", "compiled_indexical", file);
#else
    Dl_info object;
    return dladdr(primitive, &object) != 0 &&
           PL_unify_chars(file, PL_ATOM | REP_FN, (size_t)-1, object.dli_fname);
#endif
}

static void *new_array(pd_commission *c, size_t count, size_t size)
{
    void *const items = pd_arena_take(&c->memory, count * size);
    if (items == NULL)
        (void)!PL_resource_error("memory");
    return items;
}

static bool get_shown(term_t list, term_t item, pd_commission *c)
{
    uint32_t *const shown =
        pd_get_length(list, &c->shown_count) ? new_array(c, c->shown_count, sizeof *shown) : NULL;
    c->shown = shown;
    for (size_t i = 0; shown != NULL && PL_get_list(list, item, list); i++) {
        pd_operand operand = {0};
        if (!pd_get_operand(item, c->model, &operand))
            return false;
        shown[i] = (uint32_t)pd_operand_number(operand);
    }
    return shown != NULL;
}

static bool get_degrees(term_t list, term_t item, pd_commission *c)
{
    const size_t count = c->goal.phase_count == 0 ? 0 : c->goal.phases[0].count;
    size_t *const degrees = new_array(c, count, sizeof *degrees);
    c->degrees = degrees;
    for (size_t i = 0; degrees != NULL && i < count; i++)
        if (!PL_get_list_ex(list, item, list) || !PL_get_size_ex(item, &degrees[i]))
            return false;
    return degrees != NULL;
}

/* solving(Seed, Bytes, Strategy, Shown, Threads) or counting(Seed, Bytes, Learning, Degrees) */
static bool get_purpose(term_t term, pd_commission *c)
{
    const term_t part = PL_new_term_refs(2), item = part + 1;
    if (part == 0 || !PL_get_arg(1, term, part) || !PL_get_uint64_ex(part, &c->seed) ||
        !PL_get_arg(2, term, part) || !PL_get_size_ex(part, &c->byte_limit))
        return false;
    c->purpose = PL_get_arg(5, term, part) ? PD_TO_SOLVE : PD_TO_COUNT;
    if (c->purpose == PD_TO_SOLVE)
        return PL_get_size_ex(part, &c->threads) && PL_get_arg(3, term, part) &&
               pd_get_strategy(part, &c->strategy) && PL_get_arg(4, term, part) &&
               get_shown(part, item, c);
    return PL_get_arg(3, term, part) && pd_read_occasion(part, &c->learning) == PD_OK &&
           PL_get_arg(4, term, part) && get_degrees(part, item, c);
}

/* Each primitive that is not built in gets a unit of its own, whose file is added to the list. */
static bool find_units(const pd_model *model, size_t *units, term_t files)
{
    const term_t tail = PL_copy_term_ref(files), file = PL_new_term_ref();
    size_t count = 0;
    for (size_t i = 0; file != 0 && i < model->primitive_count; i++) {
        const pd_primitive *const primitive = model->primitives[i];
        units[i] =
            pd_built_in_primitive(primitive->name, primitive->signature) == primitive ? 0 : ++count;
        if (units[i] != 0 && !(PL_unify_list(tail, file, tail) && unify_unit(file, primitive)))
            return false;
    }
    return file != 0 && PL_unify_nil(tail);
}

static bool unify_bytes(pd_commission *c, term_t files, term_t bytes)
{
    pd_message m = {0};
    size_t *const units = new_array(c, c->model->primitive_count, sizeof *units);
    if (units == NULL || !find_units(c->model, units, files))
        return false;
    pd_write_commission(c, units, &m);
    const bool is_unified = m.lacks_memory
                                ? PL_resource_error("memory")
                                : PL_unify_chars(bytes, PL_STRING | REP_ISO_LATIN_1,
                                                 m.count * sizeof *m.words, (const char *)m.words);
    free(m.words);
    return is_unified;
}

/* write_commission(+Model, +Goal, +Purpose, -Files, -Bytes) fails if ranks cannot do the work. */
static foreign_t write_commission(term_t model, term_t goal, term_t purpose, term_t files,
                                  term_t bytes)
{
    pd_commission c = {.threads = 1};
    if (!pd_get_model(model, &c.model))
        return FALSE;
    pd_model_hold(c.model);
    const bool is_written = pd_get_goal(goal, c.model, &c.memory, &c.goal) &&
                            get_purpose(purpose, &c) && pd_can_commission(&c) &&
                            unify_bytes(&c, files, bytes);
    pd_free_commission(&c);
    return is_written;
}

void pd_install_commission(void)
{
    pd_define("write_commission", 5, write_commission);
}
