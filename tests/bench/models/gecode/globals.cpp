// The models of globals.pl.
#include "model.h"

#include <vector>

using namespace Gecode;

static void quasigroup(Model &m, int blanks)
{
    const int n = 20;
    IntVarArgs cells(m, n * n, 1, n);
    Matrix<IntVarArgs> grid(cells, n, n);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++)
            if (noise(0, 99, i + 1, j + 1) >= blanks)
                rel(m, cells[n * i + j], IRT_EQ, (i + j + 2) % n + 1);
        distinct(m, grid.row(i), IPL_DOM);
        distinct(m, grid.col(i), IPL_DOM);
    }
    branch(m, cells, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
}

static void same_runs(Model &m, const IntArgs &line, const BoolVarArgs &cells)
{
    std::vector<int> pattern{0};
    for (const int x : line + IntArgs({0}))
        if (x + pattern.back() != 0)
            pattern.push_back(x);
    const int last = int(pattern.size()) - 1;
    std::vector<DFA::Transition> arcs;
    for (int to = 0; to <= last; to++) {
        if (to > 0)
            arcs.emplace_back(to - 1, pattern[to], to);
        if (pattern[to] == 0)
            arcs.emplace_back(to, 0, to);
    }
    arcs.emplace_back(-1, 0, 0);
    int sinks[] = {last, last - 1, -1};
    extensional(m, cells, DFA(0, arcs.data(), sinks));
}

static void nonogram(Model &m, int n)
{
    IntArgs picture;
    for (int i = 1; i <= n; i++)
        picture << noise_row(0, 1, i, n);
    BoolVarArgs cells(m, n * n, 0, 1);
    for (int i = 0; i < n; i++) {
        same_runs(m, picture.slice(n * i, 1, n), cells.slice(n * i, 1, n));
        same_runs(m, picture.slice(i, n, n), cells.slice(i, n, n));
    }
    m.label(cells);
}

static void hamilton(Model &m, int n)
{
    IntVarArgs next;
    for (int i = 1; i <= n; i++)
        next << IntVar(m, IntSet(noise_row(0, n - 1, i, 2) << i % n));
    circuit(m, next, IPL_DOM);
    branch(m, next, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
}

static void option_limit(Model &m, const IntVarArgs &classes, const IntArgs &needs, int most,
                         int length)
{
    BoolVarArgs uses(m, classes.size(), 0, 1);
    for (int i = 0; i < classes.size(); i++)
        element(m, needs, classes[i], uses[i]);
    for (int i = 0; i + length <= classes.size(); i++)
        linear(m, uses.slice(i, 1, length), IRT_LQ, most);
}

static void cars(Model &m, int n)
{
    IntVarArgs classes(m, n, 0, 5);
    IntSetArgs demands;
    for (int k = 0; k < 6; k++)
        demands << IntSet((n + k) / 6, (n + k) / 6);
    count(m, classes, demands, IntArgs::create(6, 0), IPL_DOM);
    option_limit(m, classes, {1, 0, 0, 0, 1, 1}, 1, 2);
    option_limit(m, classes, {0, 0, 1, 1, 0, 1}, 2, 3);
    option_limit(m, classes, {1, 0, 0, 0, 1, 0}, 1, 3);
    option_limit(m, classes, {1, 1, 0, 1, 0, 0}, 3, 5);
    option_limit(m, classes, {0, 0, 1, 0, 0, 0}, 1, 5);
    m.label(classes);
}

static void self_count(Model &m, int n)
{
    IntVarArgs counts(m, n, 0, n - 1);
    count(m, counts, counts, IntArgs::create(n, 0));
    linear(m, IntArgs::create(n, 0), counts, IRT_EQ, n);
    rel(m, m.answer == counts[0]);
    m.label(counts);
    m.goal = Goal::first;
}

static void crossword(Model &m, int n)
{
    const int letters = n / 40 + 3;
    TupleSet words(5);
    for (int i = 1; i <= n; i++)
        words.add(noise_row(1, letters, i, 5));
    words.finalize();
    IntVarArgs cells(m, 25, 1, letters);
    for (int i = 0; i < 5; i++) {
        extensional(m, cells.slice(5 * i, 1, 5), words);
        extensional(m, cells.slice(i, 5, 5), words);
    }
    branch(m, cells, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
}

static TupleSet random_relation(int seed)
{
    TupleSet relation(2);
    for (int a = 1; a <= 10; a++)
        for (int b = 1; b <= 10; b++)
            if (noise(0, 99, seed, 10 * a + b) >= 25)
                relation.add({a, b});
    relation.finalize();
    return relation;
}

static void network(Model &m, int n)
{
    IntVarArgs xs(m, n, 1, 10);
    std::vector<TupleSet> relations;
    for (int seed = 1; seed <= 20; seed++)
        relations.push_back(random_relation(seed));
    for (int i = 1; i <= n; i++)
        for (int j = i + 1; j <= n; j++)
            if (const int draw = noise(0, 39, i, j); draw < 20)
                extensional(m, IntVarArgs({xs[i - 1], xs[j - 1]}), relations[draw]);
    branch(m, xs, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
}

static void layout(Model &m, int n)
{
    IntVarArgs sites(m, n, 0, n - 1), legs(m, n - 1, 1, 99);
    distinct(m, sites);
    IntArgs matrix;
    for (int i = 1; i <= n; i++)
        matrix << noise_row(1, 99, i, n);
    const IntSharedArray distances(matrix);
    for (int i = 0; i + 1 < n; i++)
        element(m, distances, expr(m, n * sites[i] + sites[i + 1]), legs[i]);
    linear(m, noise_row(1, 5, 0, n - 1), legs, IRT_EQ, m.answer);
    m.label(sites);
    m.goal = Goal::minimum;
}

static void schroeder(Model &m, int n)
{
    IntVarArgs cells(m, n * n, 0, n - 1);
    for (int a = 0; a < n; a++) {
        rel(m, cells[n * a + a], IRT_EQ, a);
        distinct(m, cells.slice(n * a, 1, n));
        distinct(m, cells.slice(a, n, n));
        for (int b = 0; b < n; b++)
            element(m, cells, expr(m, n * cells[n * a + b] + cells[n * b + a]), a, IPL_DOM);
    }
    branch(m, cells, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
}

static void frequencies(Model &m, int n)
{
    IntVarArgs xs;
    for (int i = 1; i <= 16; i++) {
        IntArgs choices;
        for (const int channel : noise_row(1, n, i, 6))
            choices << 7 * channel;
        xs << IntVar(m, IntSet(choices));
    }
    distinct(m, xs, IPL_DOM);
    linear(m, xs, IRT_EQ, m.answer);
    m.label(xs);
    m.goal = Goal::minimum;
}

const Catalogue globals_models = {{"quasigroup", quasigroup}, {"nonogram", nonogram},
                                  {"hamilton", hamilton},     {"cars", cars},
                                  {"self_count", self_count}, {"crossword", crossword},
                                  {"network", network},       {"layout", layout},
                                  {"schroeder", schroeder},   {"frequencies", frequencies}};
