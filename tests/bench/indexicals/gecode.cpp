/* Times one version of a constraint on Gecode, as kernel.c does on our kernel. The compiler is told
 * to include the generated propagators first.
 *
 *   gecode CONSTRAINT VERSION VARIABLES VALUES */
#include <cstdio>
#include <ctime>
#include <gecode/search.hh>
#include <string>

using namespace Gecode;

class Model : public Space
{
  public:
    IntVar result;

    Model(const std::string &constraint, const std::string &version, int count, int values,
          int heuristic)
        : result(*this, 0, version == "absent" ? 0 : count * values)
    {
        const IntVarArgs xs(*this, count, 1, values);
        const IntVar index(*this, 1, constraint == "element" ? count : 1);
        if (version == "generated")
            post_generated(constraint, xs, index, (values + 1) / 2);
        else if (version == "written")
            post_written(constraint, xs, index, (values + 1) / 2);

        const IntVarBranch choices[] = {INT_VAR_NONE(), INT_VAR_SIZE_MIN(), INT_VAR_SIZE_MAX()};
        const IntValBranch splits[] = {INT_VAL_MIN(), INT_VAL_SPLIT_MIN(), INT_VAL_MED()};
        for (int phase = 0; phase < 2; phase++)
            branch(*this, phase == heuristic / 9 ? xs : IntVarArgs({index}),
                   choices[heuristic / 3 % 3], splits[heuristic % 3]);
    }

    Model(Model &original) : Space(original)
    {
        result.update(*this, original.result);
    }

    Space *copy() override
    {
        return new Model(*this);
    }

  private:
    void post_generated(const std::string &constraint, const IntVarArgs &xs, IntVar index,
                        int value)
    {
        if (constraint == "maximum")
            Indexicals::post_maximum(*this, xs, result);
        else if (constraint == "sum")
            Indexicals::post_sum(*this, xs, result);
        else if (constraint == "exactly")
            Indexicals::post_exactly(*this, xs, result, value);
        else
            Indexicals::post_element(*this, index, xs, result);
    }

    /* Gecode counts indices from 0, which the index here never is. */
    void post_written(const std::string &constraint, const IntVarArgs &xs, IntVar index, int value)
    {
        if (constraint == "maximum")
            max(*this, xs, result, IPL_BND);
        else if (constraint == "sum")
            linear(*this, xs, IRT_EQ, result, IPL_BND);
        else if (constraint == "exactly")
            count(*this, xs, value, IRT_EQ, result, IPL_DOM);
        else
            element(*this, IntVar(*this, 0, 0) + xs, index, result, IPL_DOM);
    }
};

int main(int, char **arguments)
{
    const std::string constraint = arguments[1];
    unsigned long long solutions = 0;
    Search::Options options;
    options.c_d = 1; // recomputation would repeat propagation
    const std::clock_t start = std::clock();
    for (int heuristic = 0; heuristic < (constraint == "element" ? 18 : 9); heuristic++) {
        Model root(constraint, arguments[2], std::stoi(arguments[3]), std::stoi(arguments[4]),
                   heuristic);
        DFS<Model> search(&root, options);
        for (Model *solution; (solution = search.next()) != nullptr; delete solution)
            solutions += solution->result.assigned();
    }
    std::printf("result(%llu, %f).\n", solutions, double(std::clock() - start) / CLOCKS_PER_SEC);
}
