/* Runs the cases in a file on generated Gecode propagators, whose source the compiler is told to
 * include first.
 *
 * A case is a constraint's index, a propagator's name, a level, and for each parameter its length
 * and items. A set is a count and its ranges. A variable is the position of an earlier one, or 0
 * and a set. For each case the program prints a Prolog term with the domains after propagation
 * and all solutions. */
#include <fstream>
#include <gecode/search.hh>
#include <iostream>
#include <string>

using namespace Gecode;

static std::ifstream input;

static int read_int()
{
    int value = 0;
    input >> value;
    return value;
}

static IntSet read_set()
{
    std::vector<Iter::Ranges::Array::Range> ranges(read_int());
    for (auto &range : ranges)
        input >> range.min >> range.max;
    Iter::Ranges::Array iterator(ranges.data(), static_cast<int>(ranges.size()));
    return IntSet(iterator);
}

class Case : public Space
{
  public:
    IntVarArray vars;

    explicit Case(const Indexicals::ix_constraint &constraint)
    {
        std::string propagator;
        input >> propagator;
        const IntPropLevel levels[] = {IPL_DOM, IPL_BND, IPL_VAL};
        const IntPropLevel level = levels[read_int()];
        Indexicals::Arguments arguments;
        for (const char *type = constraint.types; *type != '\0'; type++)
            read_parameter(std::tolower(*type), arguments);
        vars = IntVarArray(*this, arguments.vars);
        Indexicals::Propagator::post(*this, constraint, arguments, level, propagator.c_str());
        branch(*this, vars, INT_VAR_NONE(), INT_VAL_MIN());
    }

    Case(Case &original) : Space(original)
    {
        vars.update(*this, original.vars);
    }

    Space *copy() override
    {
        return new Case(*this);
    }

    void print_domains() const
    {
        std::cout << '[';
        for (int i = 0; i < vars.size(); i++) {
            const char *separator = i == 0 ? "[" : ",[";
            for (IntVarRanges range(vars[i]); range(); ++range, separator = ",")
                std::cout << separator << range.min() << " - " << range.max();
            std::cout << ']';
        }
        std::cout << ']';
    }

  private:
    void read_parameter(int type, Indexicals::Arguments &arguments)
    {
        IntVarArgs all_vars = arguments.vars, new_vars;
        IntArgs ints;
        IntSetArgs sets;
        for (int length = read_int(); length > 0; length--) {
            if (type == 'i') {
                ints << read_int();
            } else if (type == 's') {
                sets << read_set();
            } else {
                const int earlier = read_int();
                const IntVar x = earlier == 0 ? IntVar(*this, read_set()) : all_vars[earlier - 1];
                all_vars << x;
                new_vars << x;
            }
        }
        type == 'i'   ? arguments.add_all(ints)
        : type == 's' ? arguments.add_all(sets)
                      : arguments.add_all(new_vars);
    }
};

static void run(const Indexicals::ix_constraint &constraint)
{
    Case root(constraint);
    if (root.status() == SS_FAILED) {
        std::cout << "failed-[].\n";
        return;
    }
    root.print_domains();
    std::cout << "-[";
    DFS<Case> search(&root);
    const char *separator = "";
    for (Case *solution; (solution = search.next()) != nullptr; separator = ",") {
        std::cout << separator;
        solution->print_domains();
        delete solution;
    }
    std::cout << "].\n";
}

int main(int, char **arguments)
{
    input.open(arguments[1]);
    for (int index = 0; input >> index;)
        try {
            run(*Indexicals::constraints[index]);
        } catch (const Int::OutOfLimits &) {
            std::cout << "out_of_limits.\n";
        }
}
