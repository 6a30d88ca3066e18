/* Uses two generated headers, which the compiler is told to include first, and prints as Prolog
 * lists the solutions of a reified constraint in each mode, and of posts of Gecode's own. */
#include <gecode/search.hh>
#include <iostream>

using namespace Gecode;

class Model : public Space
{
  public:
    IntVarArray xs;
    BoolVar truth;

    Model(int count, int greatest) : xs(*this, count, 1, greatest), truth(*this, 0, 1)
    {
    }

    Model(Model &original) : Space(original)
    {
        xs.update(*this, original.xs);
        truth.update(*this, original.truth);
    }

    Space *copy() override
    {
        return new Model(*this);
    }
};

template <class Post> static void print_solutions(int count, int greatest, Post post)
{
    for (const bool truth_first : {true, false}) {
        Model root(count, greatest);
        post(root);
        if (truth_first)
            branch(root, root.truth, BOOL_VAL_MIN());
        branch(root, root.xs, INT_VAR_NONE(), INT_VAL_MIN());
        branch(root, root.truth, BOOL_VAL_MIN());
        DFS<Model> search(&root);
        const char *separator = "";
        std::cout << '[';
        for (Model *solution; (solution = search.next()) != nullptr; separator = ",") {
            std::cout << separator << '[' << solution->truth.val();
            for (const IntVar &x : solution->xs)
                std::cout << ',' << x.val();
            std::cout << ']';
            delete solution;
        }
        std::cout << "].\n";
    }
}

int main()
{
    for (const ReifyMode mode : {RM_EQV, RM_IMP, RM_PMI})
        print_solutions(2, 3, [=](Model &m) {
            Indexicals::post_next(m, m.xs[0], m.xs[1], Reify(m.truth, mode));
        });
    print_solutions(1, 3, [](Model &m) { Indexicals::post_next(m, m.xs[0], 3, m.truth); });
    print_solutions(3, 3, [](Model &m) { Indexicals::post_permutation(m, m.xs, m.truth); });
    print_solutions(3, 3, [](Model &m) { Indexicals::post_tour(m, m.xs); });
    print_solutions(3, 3, [](Model &m) { Indexicals::post_undoes(m, m.xs, IntArgs({2, 3, 1})); });
    print_solutions(3, 2, [](Model &m) {
        const IntVar flag(m, 0, 1);
        channel(m, m.truth, flag);
        Indexicals::post_ordered(m, flag, IntVarArgs({m.xs[0]}), IntVarArgs({m.xs[1], m.xs[0]}));
    });
}
