// The models of classic.pl, with the same search order.
#include "model.h"

#include <vector>

using namespace Gecode;

static void queens(Model &m, int n)
{
    IntVarArgs q(m, n, 1, n);
    for (int i = 0; i < n; i++)
        for (int j = i + 1; j < n; j++)
            for (int d : {0, j - i, i - j})
                rel(m, q[i] != q[j] + d);
    m.label(q);
}

static void golomb(Model &m, int n)
{
    IntVarArgs mark(m, n - 1, 0, n * n), d;
    mark << m.answer;
    rel(m, mark[0] == 0 && m.answer <= n * n);
    rel(m, mark, IRT_LE);
    for (int i = 0; i < n; i++)
        for (int j = i + 1; j < n; j++)
            d << (i ? expr(m, mark[j] - mark[i]) : mark[j]);
    dom(m, d, 1, n * n);
    distinct(m, d);
    rel(m, d[0] < d[d.size() - 1]);
    m.label(mark);
    m.goal = Goal::minimum;
}

static void magic_square(Model &m, int corner)
{
    IntVarArgs x(m, 16, 1, 16);
    distinct(m, x);
    for (int i = 0; i < 4; i++) {
        linear(m, x.slice(4 * i, 1, 4), IRT_EQ, 34);
        linear(m, x.slice(i, 4, 4), IRT_EQ, 34);
    }
    linear(m, x.slice(0, 5, 4), IRT_EQ, 34);
    linear(m, x.slice(3, 3, 4), IRT_EQ, 34);
    rel(m, x[0] <= corner);
    m.label(x);
}

static void magic_sequence(Model &m, int n)
{
    IntVarArgs x(m, n, 0, n - 1);
    for (int i = 0; i < n; i++) {
        BoolVarArgs b(m, n, 0, 1);
        for (int j = 0; j < n; j++)
            rel(m, x[j], IRT_EQ, i, b[j]);
        linear(m, b, IRT_EQ, x[i]);
    }
    linear(m, x, IRT_EQ, n);
    rel(m, m.answer == x[0]);
    m.label(x);
    m.goal = Goal::first;
}

static void langford(Model &m, int n)
{
    IntVarArgs a(m, n, 1, 2 * n), b(m, n, 1, 2 * n);
    for (int i = 0; i < n; i++)
        rel(m, b[i] == a[i] + i + 2, IPL_DOM);
    distinct(m, a + b);
    m.label(a);
}

static void partition(Model &m, int n)
{
    BoolVarArgs b(m, n, 0, 1);
    IntArgs is, squares;
    for (int i = 1; i <= n; i++)
        is << i, squares << i * i;
    linear(m, b, IRT_EQ, n / 2);
    linear(m, is, b, IRT_EQ, n * (n + 1) / 4);
    linear(m, squares, b, IRT_EQ, n * (n + 1) * (2 * n + 1) / 12);
    m.label(b);
}

static void pythagoras(Model &m, int n)
{
    IntVarArgs x(m, 3, 1, n);
    rel(m, x, IRT_LE);
    rel(m, sqr(x[0]) + sqr(x[1]) == sqr(x[2]));
    m.label(x);
}

static void jobshop(Model &m, int n)
{
    IntVarArgs s(m, 4 * n, 0, 18 * n);
    std::vector<int> machine, duration;
    for (int j = 1; j <= n; j++)
        for (int k = 1; k <= 4; k++) {
            machine.push_back((j + k * (2 * (j % 2) + 1)) % 4);
            duration.push_back((7 * j * j + 5 * k + 3 * j * k) % 9 + 1);
        }
    rel(m, m.answer <= 18 * n);
    BoolVarArgs before;
    for (int o = 0; o < 4 * n; o++) {
        rel(m, s[o] + duration[o] <= (o % 4 == 3 ? m.answer : s[o + 1]));
        for (int p = o + 1; p < 4 * n; p++)
            if (machine[o] == machine[p]) {
                BoolVar b = expr(m, s[o] + duration[o] <= s[p]);
                rel(m, b, IRT_NQ, expr(m, s[p] + duration[p] <= s[o]));
                before << b;
            }
    }
    m.label(before);
    m.label(IntVarArgs({m.answer}) + s);
    m.goal = Goal::minimum;
}

static void latin(Model &m, int n)
{
    IntVarArgs x(m, n * n, 1, n);
    for (int i = 0; i < n; i++) {
        rel(m, x[i] == i + 1 && x[i * n] == i + 1);
        distinct(m, x.slice(i * n, 1, n), IPL_DOM);
        distinct(m, x.slice(i, n, n), IPL_DOM);
    }
    m.label(x);
}

static void tour(Model &m, int n)
{
    IntVarArgs next(m, n, 0, n - 1), legs(m, n, 1, 47);
    circuit(m, next);
    for (int i = 1; i <= n; i++) {
        IntArgs row;
        for (int j = 1; j <= n; j++)
            row << (31 * i * i + 17 * j * j + 13 * i * j) % 47 + 1;
        element(m, row, next[i - 1], legs[i - 1]);
    }
    linear(m, legs, IRT_EQ, m.answer);
    m.label(next);
    m.goal = Goal::minimum;
}

static void table(Model &m, int n)
{
    TupleSet relation(3);
    for (int a = 0; a < 12; a++)
        for (int b = 0; b < 12; b++)
            for (int c = 0; c < 12; c++)
                if ((7 * a * a + 11 * b * b * b + 5 * c * c + 3 * a * c + b * c + a) % 23 < 3)
                    relation.add({a, b, c});
    relation.finalize();
    IntVarArgs x(m, n, 0, 11);
    for (int i = 0; i < n; i++)
        extensional(m, IntVarArgs({x[i], x[(i + 1) % n], x[(i + 2) % n]}), relation);
    m.label(x);
}

static void roster(Model &m, int n)
{
    IntVarArgs shift(m, n, 1, 3);
    DFA rules(0,
              {{0, 1, 0},
               {0, 2, 1},
               {0, 3, 2},
               {1, 1, 0},
               {1, 2, 3},
               {1, 3, 4},
               {2, 1, 0},
               {2, 3, 4},
               {3, 1, 0},
               {3, 2, 5},
               {3, 3, 5},
               {4, 1, 0},
               {4, 3, 5},
               {5, 1, 0}},
              {0, 1, 2, 3, 4, 5});
    extensional(m, shift, rules);
    int third = n / 3, off = n - 2 * third;
    count(m, shift, IntSetArgs({IntSet(off, off), IntSet(third, third), IntSet(third, third)}),
          IntArgs({1, 2, 3}));
    m.label(shift);
}

const Catalogue classic_models = {{"queens", queens},
                                  {"golomb", golomb},
                                  {"magic_square", magic_square},
                                  {"magic_sequence", magic_sequence},
                                  {"langford", langford},
                                  {"partition", partition},
                                  {"pythagoras", pythagoras},
                                  {"jobshop", jobshop},
                                  {"latin", latin},
                                  {"tour", tour},
                                  {"table", table},
                                  {"roster", roster}};
