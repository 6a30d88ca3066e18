// What the benchmark models on Gecode's native interface have in common.
#pragma once

#include <gecode/int.hh>
#include <gecode/minimodel.hh>
#include <map>
#include <string>

// The answer is the number of solutions, or `answer` in the first or the best solution.
enum class Goal {
    count,
    first,
    minimum,
    maximum
};

struct Model : Gecode::Space {
    Gecode::IntVar answer{*this, 0, Gecode::Int::Limits::max};
    Goal goal = Goal::count;

    Model() = default;
    Model(Model &other) : Space(other), goal(other.goal)
    {
        answer.update(*this, other.answer);
    }
    Space *copy() override
    {
        return new Model(*this);
    }

    void constrain(const Space &best) override
    {
        rel(*this, answer, goal == Goal::minimum ? Gecode::IRT_LE : Gecode::IRT_GR,
            static_cast<const Model &>(best).answer.val());
    }

    void label(const Gecode::IntVarArgs &xs)
    {
        branch(*this, xs, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MIN());
    }
    void label(const Gecode::BoolVarArgs &bs)
    {
        branch(*this, bs, Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_MIN());
    }
};

// As noise/5 of varied.pl.
inline int noise(int low, int high, int i, int j)
{
    const long seed = 131L * i + 977L * j;
    return low + int(seed * seed % 10007 * seed % 10009 % (high - low + 1));
}

inline Gecode::IntArgs noise_row(int low, int high, int i, int length)
{
    Gecode::IntArgs row;
    for (int j = 1; j <= length; j++)
        row << noise(low, high, i, j);
    return row;
}

using Post = void (*)(Model &, int size);
using Catalogue = std::map<std::string, Post>;

extern const Catalogue classic_models, varied_models, globals_models;
