// The models of varied.pl, with the branchings that match its labeling options.
#include "model.h"

using namespace Gecode;

static void sudoku(Model &m, int blanks)
{
    IntVarArgs cells(m, 81, 1, 9);
    Matrix<IntVarArgs> grid(cells, 9, 9);
    for (int i = 0; i < 9; i++) {
        for (int j = 0; j < 9; j++)
            if (noise(0, 99, i + 1, j + 1) >= blanks)
                rel(m, cells[9 * i + j], IRT_EQ, (3 * i + i / 3 + j) % 9 + 1);
        distinct(m, grid.row(i));
        distinct(m, grid.col(i));
        distinct(m, grid.slice(i % 3 * 3, i % 3 * 3 + 3, i / 3 * 3, i / 3 * 3 + 3));
    }
    branch(m, cells, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
}

static void colouring(Model &m, int n)
{
    IntVarArgs colour(m, n, 1, 4);
    rel(m, colour[0], IRT_EQ, 1);
    for (int i = 1; i <= n; i++)
        for (const int j : noise_row(1, n, i, 4))
            if (i != j)
                rel(m, colour[i - 1], IRT_NQ, colour[j - 1]);
    branch(m, colour, tiebreak(INT_VAR_SIZE_MIN(), INT_VAR_DEGREE_MAX()), INT_VAL_MIN());
}

static void knapsack(Model &m, int n)
{
    IntVarArgs amounts(m, n, 0, 2);
    for (int i = 2; i <= 4; i++)
        linear(m, noise_row(10, 59, i, n), amounts, IRT_LQ, 20 * n);
    linear(m, noise_row(10, 59, 1, n), amounts, IRT_EQ, m.answer);
    branch(m, amounts, INT_VAR_NONE(), INT_VAL_MAX());
    m.goal = Goal::maximum;
}

static void project(Model &m, int n)
{
    IntVarArgs start(m, n, 0, 4 * n);
    IntArgs duration, use;
    rel(m, m.answer <= 4 * n);
    for (int i = 0; i < n; i++) {
        duration << noise(1, 4, i + 1, 1);
        use << noise(2, 4, i + 1, 2);
        rel(m, start[i] + duration[i] <= m.answer);
        if (i + 3 < n)
            rel(m, start[i] + duration[i] <= start[i + 3]);
    }
    cumulative(m, 5, start, duration, use);
    branch(m, start + m.answer, INT_VAR_MIN_MIN(), INT_VAL_MIN());
    m.goal = Goal::minimum;
}

static void packing(Model &m, int n)
{
    const int box_width = 2 * n, box_height = n * (n + 1) * (n + 2) / 3 / box_width + 2;
    IntVarArgs xs, ys, corners;
    IntArgs widths, heights;
    for (int height = n; height >= 1; height--) {
        const IntVar x(m, 0, box_width - height - 1), y(m, 0, box_height - height);
        xs << x;
        ys << y;
        corners << x << y;
        widths << height + 1;
        heights << height;
    }
    nooverlap(m, xs, widths, ys, heights);
    branch(m, corners, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
}

static void design(Model &m, int lambda)
{
    const int blocks = 7 * lambda;
    BoolVarArgs cells(m, 7 * blocks, 0, 1);
    Matrix<BoolVarArgs> grid(cells, blocks, 7);
    for (int i = 0; i < 7; i++) {
        linear(m, grid.row(i), IRT_EQ, 3 * lambda);
        for (int j = i + 1; j < 7; j++) {
            BoolVarArgs both(m, blocks, 0, 1);
            for (int b = 0; b < blocks; b++)
                rel(m, grid(b, i), BOT_AND, grid(b, j), both[b]);
            linear(m, both, IRT_EQ, lambda);
        }
        if (i > 0)
            rel(m, grid.row(i - 1), IRT_LQ, grid.row(i));
    }
    for (int b = 0; b < blocks; b++) {
        linear(m, grid.col(b), IRT_EQ, 3);
        if (b > 0)
            rel(m, grid.col(b - 1), IRT_LQ, grid.col(b));
    }
    m.label(cells);
}

static void all_interval(Model &m, int n)
{
    IntVarArgs notes(m, n, 1, n), intervals;
    distinct(m, notes);
    for (int i = 1; i < n; i++)
        intervals << expr(m, abs(notes[i - 1] - notes[i]));
    distinct(m, intervals);
    branch(m, notes, INT_VAR_SIZE_MIN(), INT_VALUES_MIN());
}

static void costas(Model &m, int n)
{
    IntVarArgs rows(m, n, 1, n);
    distinct(m, rows);
    for (int distance = 1; distance <= n - 2; distance++) {
        IntVarArgs differences;
        for (int i = distance; i < n; i++)
            differences << expr(m, rows[i] - rows[i - distance]);
        distinct(m, differences);
    }
    branch(m, rows, INT_VAR_MAX_MAX(), INT_VAL_MAX());
}

static void congruence(Model &m, int n)
{
    const IntVar x(m, 1, n), y(m, 1, n), z(m, 1, n);
    rel(m, (x * y) % 31 == z % 17);
    rel(m, abs(x - y) / 3 + z == n / 2);
    rel(m, x * z >= y);
    branch(m, IntVarArgs({x, y, z}), INT_VAR_NONE(), INT_VAL_SPLIT_MIN());
}

static void depots(Model &m, int n)
{
    IntVarArgs supplier(m, n, 0, 5), cost(m, n, 1, 40), load(m, 6, 0, n / 3);
    BoolVarArgs open(m, 6, 0, 1);
    for (int i = 0; i < n; i++)
        element(m, noise_row(1, 40, i + 1, 6), supplier[i], cost[i]);
    for (int depot = 0; depot < 6; depot++) {
        BoolVarArgs served(m, n, 0, 1);
        for (int i = 0; i < n; i++)
            rel(m, supplier[i], IRT_EQ, depot, served[i]);
        linear(m, served, IRT_EQ, load[depot]);
        rel(m, load[depot], IRT_GR, 0, open[depot]);
    }
    rel(m, m.answer == expr(m, sum(cost)) + 30 * expr(m, sum(open)));
    branch(m, supplier, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
    m.goal = Goal::minimum;
}

static void clauses(Model &m, int n)
{
    BoolVarArgs bits(m, n, 0, 1);
    for (int c = 1; c <= 7 * n / 2; c++) {
        BoolVarArgs positive, negative;
        for (int k = 1; k <= 3; k++)
            (noise(0, 1, c, k + 3) ? positive : negative) << bits[noise(0, n - 1, c, k)];
        clause(m, BOT_OR, positive, negative, 1);
    }
    branch(m, bits, BOOL_VAR_NONE(), BOOL_VAL_MAX());
}

static void open_shop(Model &m, int n)
{
    IntVarArgs start(m, 2 * n, 0, 12 * n);
    IntArgs duration;
    for (int job = 0; job < n; job++) {
        duration << noise_row(1, 9, job + 1, 2);
        unary(m, start.slice(2 * job, 1, 2), duration.slice(2 * job, 1, 2));
    }
    for (int machine = 0; machine < 2; machine++)
        unary(m, start.slice(machine, 2, n), duration.slice(machine, 2, n));
    for (int i = 0; i < 2 * n; i++)
        rel(m, start[i] + duration[i] <= 12 * n);
    linear(m, start, IRT_EQ, m.answer);
    branch(m, start, INT_VAR_MIN_MIN(), INT_VAL_SPLIT_MIN());
    m.goal = Goal::minimum;
}

static void schur(Model &m, int n)
{
    IntVarArgs box(m, n, 1, 3);
    for (int a = 1; a <= n; a++)
        for (int b = a + 1; a + b <= n; b++)
            rel(m, (box[a - 1] == box[b - 1]) >> (box[a - 1] != box[a + b - 1]));
    branch(m, box, INT_VAR_SIZE_MIN(), INT_VAL_MAX());
}

static void permutation(Model &m, int n)
{
    IntVarArgs image(m, n, 0, n - 1), twice(m, n, 0, n - 1);
    distinct(m, image, IPL_DOM);
    for (int i = 0; i < n; i++) {
        element(m, image, image[i], twice[i], IPL_DOM);
        element(m, image, twice[i], i, IPL_DOM);
    }
    branch(m, image, INT_VAR_NONE(), INT_VALUES_MIN());
}

const Catalogue varied_models = {{"sudoku", sudoku},
                                 {"colouring", colouring},
                                 {"knapsack", knapsack},
                                 {"project", project},
                                 {"packing", packing},
                                 {"design", design},
                                 {"all_interval", all_interval},
                                 {"costas", costas},
                                 {"congruence", congruence},
                                 {"depots", depots},
                                 {"clauses", clauses},
                                 {"open_shop", open_shop},
                                 {"schur", schur},
                                 {"permutation", permutation}};
