/* The Gecode propagator that runs generated code. Generated C++ starts with a copy of this
 * header and of those that it includes, and so needs nothing but Gecode. */
#ifndef PD_INDEXICALS_GECODE_HH
#define PD_INDEXICALS_GECODE_HH

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <gecode/int.hh>
#include <memory>
#include <string>
#include <vector>

namespace Indexicals
{

#include "indexicals/gecode_solver.hh"

#include "indexicals/run.h"

#include "indexicals/gecode_builtins.hh"

/* The constants of a posted constraint, which the copies of a space share. */
struct Constants {
    std::vector<ix_int> ints{0};
    std::vector<ix_set> sets{ix_set{nullptr, 0}};
    std::vector<std::vector<ix_range>> ranges;
    std::vector<ix_place> places;
};

/* Gathers the arguments of a constraint, one call of `add` for each parameter. */
class Arguments
{
  public:
    Gecode::IntVarArgs vars;
    std::shared_ptr<Constants> constants = std::make_shared<Constants>();

    template <class Item> Arguments &add(const Item &item)
    {
        constants->places.push_back({0, 1});
        store(item);
        return *this;
    }

    template <class Array> Arguments &add_all(const Array &items)
    {
        constants->places.push_back({0, static_cast<ix_int>(items.size())});
        for (const auto &item : items)
            store(item);
        return *this;
    }

  private:
    void store(const Gecode::IntVar &x)
    {
        vars << x;
    }

    void store(int value)
    {
        constants->ints.push_back(value);
    }

    void store(const Gecode::IntSet &set)
    {
        std::vector<ix_range> ranges;
        for (Gecode::IntSetRanges range(set); range(); ++range)
            ranges.push_back({range.min(), range.max()});
        constants->sets.push_back({ranges.data(), ranges.size()});
        constants->ranges.push_back(std::move(ranges));
    }
};

class Propagator : public Gecode::Propagator
{
  public:
    /* `level` chooses the level of reasoning, and `name` a propagator other than the first. Only a
     * constraint with a checker can have a `truth`. */
    static void post(Gecode::Home home, const ix_constraint &constraint, const Arguments &arguments,
                     Gecode::IntPropLevel level, const char *name,
                     const Gecode::Reify *truth = nullptr)
    {
        const ix_propagator *const end = constraint.propagators + constraint.propagator_count;
        const ix_propagator *chosen = constraint.propagators;
        while (name != nullptr && std::strcmp(chosen->name, name) != 0)
            if (++chosen == end)
                throw Gecode::Exception(constraint.name, "Unknown propagator");
        const ix_code *const code =
            chosen->levels[Gecode::vbd(level) == Gecode::IPL_VAL   ? IX_VALUE
                           : Gecode::vbd(level) == Gecode::IPL_BND ? IX_BOUNDS
                                                                   : IX_DOMAIN];
        GECODE_POST;
        Gecode::ViewArray<ix_var> views(home, Gecode::IntVar(home, 0, 0) + arguments.vars);
        Constants &constants = *arguments.constants;
        const ix_frame frame = frame_of(nullptr, views, constants, nullptr);
        const ix_extent extent = ix_arrange(&frame, constraint.types, constants.places.data());
        if (!ix_fits(&frame, extent, code, constraint.truth))
            throw Gecode::Int::OutOfLimits(constraint.name);
        (void)new (home) Propagator(home, constraint, *code, views, arguments.constants, truth);
    }

    Gecode::ExecStatus propagate(Gecode::Space &home, const Gecode::ModEventDelta &) override
    {
        ix_solver solver{home, {}, 0};
        ix_frame frame = frame_of(&solver, views, *constants, memory.data());
        const ix_round truth = constraint.truth == nullptr ? nullptr : constraint.truth->small;
        if (is_reified && !holds.one())
            return await_checker(home, frame, truth);
        if (is_reified && mode == Gecode::RM_PMI)
            return home.ES_SUBSUMED(*this);
        switch (ix_run(&frame, code.small, truth)) {
        case IX_ENTAILED:
            return home.ES_SUBSUMED(*this);
        case IX_FIXPOINT:
            return repeats_a_variable ? Gecode::ES_NOFIX : Gecode::ES_FIX;
        case IX_OK:
            return Gecode::ES_NOFIX;
        default:
            return Gecode::ES_FAILED;
        }
    }

    Gecode::PropCost cost(const Gecode::Space &, const Gecode::ModEventDelta &) const override
    {
        return code.depth <= 1
                   ? Gecode::PropCost::linear(Gecode::PropCost::LO, views.size() - 1)
                   : Gecode::PropCost::quadratic(Gecode::PropCost::LO, views.size() - 1);
    }

    Gecode::Actor *copy(Gecode::Space &home) override
    {
        return new (home) Propagator(home, *this);
    }

    void reschedule(Gecode::Space &home) override
    {
        ix_var::schedule(home, *this, Gecode::Int::ME_INT_VAL);
    }

    size_t dispose(Gecode::Space &home) override
    {
        home.ignore(*this, Gecode::AP_DISPOSE);
        for_each_arc([&](ix_var x, Gecode::PropCond events) { x.cancel(home, *this, events); });
        if (is_reified)
            holds.cancel(home, *this, Gecode::Int::PC_BOOL_VAL);
        constants.~shared_ptr();
        (void)Gecode::Propagator::dispose(home);
        return sizeof *this;
    }

  private:
    const ix_constraint &constraint;
    const ix_code &code;
    Gecode::ViewArray<ix_var> views;
    std::shared_ptr<const Constants> constants;
    std::array<ix_int, IX_MEMORY> memory{};
    bool repeats_a_variable, is_reified;
    Gecode::Int::BoolView holds;
    Gecode::ReifyMode mode = Gecode::RM_EQV;

    Propagator(Gecode::Home home, const ix_constraint &posted, const ix_code &chosen,
               const Gecode::ViewArray<ix_var> &vars, std::shared_ptr<const Constants> shared,
               const Gecode::Reify *truth)
        : Gecode::Propagator(home), constraint(posted), code(chosen), views(vars),
          constants(std::move(shared)), repeats_a_variable(vars.same()),
          is_reified(truth != nullptr)
    {
        if (is_reified) {
            holds = truth->var();
            mode = truth->mode();
            holds.subscribe(home, *this, Gecode::Int::PC_BOOL_VAL);
        }
        home.notice(*this, Gecode::AP_DISPOSE);
        for_each_arc([&](ix_var x, Gecode::PropCond events) { x.subscribe(home, *this, events); });
        reschedule(home);
    }

    Propagator(Gecode::Space &home, Propagator &original)
        : Gecode::Propagator(home, original), constraint(original.constraint), code(original.code),
          constants(original.constants), memory(original.memory),
          repeats_a_variable(original.repeats_a_variable), is_reified(original.is_reified),
          mode(original.mode)
    {
        views.update(home, original.views);
        if (is_reified)
            holds.update(home, original.holds);
    }

    /* Nothing is pruned until the truth value is 1. */
    Gecode::ExecStatus await_checker(Gecode::Space &home, ix_frame &frame, ix_round truth)
    {
        if (holds.zero() && mode == Gecode::RM_IMP)
            return home.ES_SUBSUMED(*this);
        const ix_status status = truth(&frame);
        if (status == IX_OK && !ix_is_assignment(&frame))
            return Gecode::ES_FIX;
        if (status == IX_ENTAILED && mode != Gecode::RM_IMP)
            GECODE_ME_CHECK(holds.one(home));
        if (status != IX_ENTAILED && mode != Gecode::RM_PMI)
            GECODE_ME_CHECK(holds.zero(home));
        return home.ES_SUBSUMED(*this);
    }

    static ix_frame frame_of(ix_solver *solver, const Gecode::ViewArray<ix_var> &vars,
                             const Constants &shared, ix_int *remembered)
    {
        const ix_int count = vars.size() - 1;
        return {solver,
                &vars[0],
                shared.ints.data(),
                shared.sets.data(),
                shared.places.data(),
                remembered,
                count,
                count,
                0,
                false,
                false,
                nullptr};
    }

    template <class Action> void for_each_arc(Action action)
    {
        int next = 1;
        for (size_t k = 0; k < constants->places.size(); k++) {
            if (std::tolower(constraint.types[k]) != 'v')
                continue;
            const int read = code.events[k] | (is_reified ? constraint.truth->events[k] : 0);
            const Gecode::PropCond events = read & IX_ON_HOLE ? Gecode::Int::PC_INT_DOM
                                            : read & (IX_ON_MIN | IX_ON_MAX)
                                                ? Gecode::Int::PC_INT_BND
                                                : Gecode::Int::PC_INT_VAL;
            for (ix_int i = 0; i < constants->places[k].length; i++)
                action(views[next++], events);
        }
    }
};

} // namespace Indexicals

#endif
