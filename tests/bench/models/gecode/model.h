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

using Post = void (*)(Model &, int size);
using Catalogue = std::map<std::string, Post>;

extern const Catalogue classic_models, varied_models;
