/* propdsl-worker [UNIT]...: one rank of a run under MPI. docs/parallel.md explains it.
 *
 * The arguments are the shared objects of the compiled indexicals that the commission uses. */
#include <stdlib.h>

#include "cluster/rank/caller.h"
#include "cluster/rank/network.h"
#include "cluster/rank/units.h"
#include "cluster/rank/work.h"

/* It is accepted only if every rank accepts it. */
static pd_reception receive_commission(char *const *units, size_t unit_count, pd_commission *c)
{
    pd_message m = {0};
    const pd_primitive **const tables = calloc(unit_count + 1, sizeof *tables);
    pd_need_memory(tables != NULL);
    for (size_t i = 0; i < unit_count; i++)
        tables[i] = pd_load_unit(units[i]);
    if (pd_own_rank() == 0)
        pd_read_from_caller(&m);
    pd_broadcast(&m);
    const pd_reception own = pd_read_commission(&m, tables, unit_count, c);
    free(m.words);
    free((void *)tables);
    return (pd_reception)pd_greatest_of_all((int)own);
}

int main(int argc, char **argv)
{
    static const char *const reports[] = {[PD_ACCEPTED] = "started",
                                          [PD_UNSOLVABLE] = "unsolvable",
                                          [PD_FOREIGN] = "refused(other_build)",
                                          [PD_DAMAGED] = "refused(damaged)",
                                          [PD_UNKNOWN_PRIMITIVE] = "refused(unknown_primitive)",
                                          [PD_TOO_BIG] = "refused(memory)"};
    pd_commission commission;
    pd_join_ranks(&argc, &argv);
    const pd_reception reception = receive_commission(argv + 1, (size_t)argc - 1, &commission);
    if (pd_own_rank() == 0)
        pd_report("%s", reports[reception]);
    if (reception == PD_ACCEPTED)
        (commission.purpose == PD_TO_SOLVE ? pd_solve_on_ranks : pd_count_on_ranks)(&commission);
    pd_free_commission(&commission);
    pd_leave_ranks();
    return EXIT_SUCCESS;
}
