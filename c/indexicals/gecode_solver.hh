/* Gecode as generated propagators see it. Only the small lane exists here. */
#ifndef PD_INDEXICALS_GECODE_SOLVER_HH
#define PD_INDEXICALS_GECODE_SOLVER_HH

struct ix_solver {
    Gecode::Space &home;
    Gecode::Region scratch;
    uint64_t narrowings;
};

typedef Gecode::Int::IntView ix_var;

struct ix_range {
    int64_t lo, hi;
};

/* Rising ranges that are not empty and do not touch. */
struct ix_set {
    const ix_range *ranges;
    size_t count;
};

enum ix_status {
    IX_ERROR = -2,
    IX_FAILED,
    IX_OK,
    IX_FIXPOINT,
    IX_ENTAILED
};

#define IX_SLOW static inline

#include "indexicals/frame.h"

static inline int ix_compare(ix_int a, ix_int b)
{
    return (a > b) - (a < b);
}

static inline ix_int ix_plus(ix_frame *, ix_int a, ix_int b)
{
    return !ix_is_finite(a) ? a : !ix_is_finite(b) ? b : a + b;
}

/* A product beyond the small lane only ever measures work, and counts as infinite. */
static inline ix_int ix_multiply(ix_frame *, ix_int a, ix_int b)
{
    if (a == 0 || b == 0)
        return 0;
    if (std::abs(a) > IX_SUP / std::abs(b))
        return (a < 0) == (b < 0) ? IX_SUP : IX_INF;
    return a * b;
}

static inline ix_int ix_quotient(ix_frame *, ix_int a, ix_int b)
{
    return ix_is_finite(a) ? a / b : b < 0 ? -a : a;
}

static inline ix_int ix_modulo(ix_frame *, ix_int a, ix_int b)
{
    const ix_int remainder = a % b;
    return remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder;
}

static inline void *ix_scratch(ix_frame *f, size_t count, size_t size)
{
    return f->solver->scratch.ralloc(count * size);
}

/* Each space has its own copy of the memory. */
static inline void ix_remember(ix_frame *f, int slot, ix_int value)
{
    f->memory[slot] = value;
}

static inline bool ix_is_transient(const ix_frame *)
{
    return false;
}

static inline bool ix_poll(ix_frame *)
{
    return true;
}

static inline ix_range ix_range_of(ix_int lo, ix_int hi)
{
    return {lo, hi};
}

static inline ix_int ix_low(ix_set set, size_t range)
{
    return set.ranges[range].lo;
}

static inline ix_int ix_high(ix_set set, size_t range)
{
    return set.ranges[range].hi;
}

static inline bool ix_set_contains(ix_set set, ix_int value)
{
    const ix_range *const end = set.ranges + set.count;
    const ix_range *const found =
        std::partition_point(set.ranges, end, [=](ix_range range) { return range.hi < value; });
    return found != end && found->lo <= value;
}

/* Makes a set of at most `capacity` ranges, which come in the order of their starts. */
class ix_set_writer
{
  public:
    ix_set_writer(ix_frame *f, size_t capacity)
        : ranges(static_cast<ix_range *>(ix_scratch(f, capacity + 1, sizeof(ix_range))))
    {
    }

    void add(ix_int lo, ix_int hi)
    {
        if (hi < lo || lo == IX_SUP || hi == IX_INF)
            return;
        if (count != 0 && lo - 1 <= ranges[count - 1].hi)
            ranges[count - 1].hi = std::max(ranges[count - 1].hi, hi);
        else
            ranges[count++] = {lo, hi};
    }

    ix_set set() const
    {
        return {ranges, count};
    }

  private:
    ix_range *ranges;
    size_t count = 0;
};

static inline ix_set ix_set_of_ranges(ix_frame *f, ix_range *ranges, size_t count)
{
    std::sort(ranges, ranges + count, [](ix_range a, ix_range b) { return a.lo < b.lo; });
    ix_set_writer merged(f, count);
    for (size_t i = 0; i < count; i++)
        merged.add(ranges[i].lo, ranges[i].hi);
    return merged.set();
}

static inline ix_set ix_intersection(ix_frame *f, ix_set a, ix_set b)
{
    ix_set_writer common(f, a.count + b.count);
    for (size_t i = 0, j = 0; i < a.count && j < b.count; ix_high(a, i) < ix_high(b, j) ? i++ : j++)
        common.add(std::max(ix_low(a, i), ix_low(b, j)), std::min(ix_high(a, i), ix_high(b, j)));
    return common.set();
}

static inline ix_set ix_complement(ix_frame *f, ix_set set)
{
    ix_set_writer gaps(f, set.count + 1);
    for (size_t i = 0; i <= set.count; i++)
        gaps.add(i == 0 ? IX_INF : ix_plus(f, ix_high(set, i - 1), 1),
                 i == set.count ? IX_SUP : ix_plus(f, ix_low(set, i), -1));
    return gaps.set();
}

static inline ix_int ix_min(ix_var x)
{
    return x.min();
}

static inline ix_int ix_max(ix_var x)
{
    return x.max();
}

static inline ix_int ix_size(ix_var x)
{
    return x.size();
}

static inline bool ix_is_fixed(ix_var x)
{
    return x.assigned();
}

static inline bool ix_is_interval(ix_var x)
{
    return x.range();
}

static inline bool ix_contains(ix_var x, ix_int value)
{
    return x.in(static_cast<long long>(value));
}

#define ix_wide_contains ix_contains

typedef Gecode::Int::ViewRanges<ix_var> ix_domain_ranges;

static inline ix_int ix_next(ix_var x, ix_int value)
{
    for (ix_domain_ranges range(x); range(); ++range)
        if (range.max() > value)
            return std::max<ix_int>(range.min(), value + 1);
    return IX_SUP;
}

static inline bool ix_is_short(ix_var x)
{
    return x.width() <= 64;
}

#define ix_base ix_min
#define ix_overlap ix_domains_overlap

static inline uint64_t ix_word(ix_var x, ix_int base)
{
    uint64_t word = 0;
    for (ix_domain_ranges range(x); range(); ++range) {
        const ix_int from = std::max<ix_int>(range.min() - base, 0);
        const ix_int to = std::min<ix_int>(range.max() - base, 63);
        if (from <= to)
            word |= (UINT64_MAX << from) & (UINT64_MAX >> (63 - to));
    }
    return word;
}

static inline ix_set ix_domain(ix_frame *f, ix_var x)
{
    size_t count = 0;
    for (ix_domain_ranges range(x); range(); ++range)
        count++;
    ix_set_writer domain(f, count);
    for (ix_domain_ranges range(x); range(); ++range)
        domain.add(range.min(), range.max());
    return domain.set();
}

static inline uint64_t ix_narrowings(const ix_frame *f)
{
    return f->solver->narrowings;
}

static inline ix_status ix_outcome(ix_frame *f, Gecode::ModEvent event)
{
    f->solver->narrowings += Gecode::me_modified(event);
    return Gecode::me_failed(event) ? IX_FAILED : IX_OK;
}

static inline ix_status ix_set_min(ix_frame *f, ix_var x, long long min)
{
    return ix_outcome(f, x.gq(f->solver->home, min));
}

static inline ix_status ix_set_max(ix_frame *f, ix_var x, long long max)
{
    return ix_outcome(f, x.lq(f->solver->home, max));
}

static inline ix_status ix_set_bounds(ix_frame *f, ix_var x, ix_int min, ix_int max)
{
    IX_TRY(ix_set_min(f, x, min));
    return ix_set_max(f, x, max);
}

static inline ix_status ix_fix(ix_frame *f, ix_var x, long long value)
{
    return ix_outcome(f, x.eq(f->solver->home, value));
}

static inline ix_status ix_remove(ix_frame *f, ix_var x, long long value)
{
    return ix_outcome(f, x.nq(f->solver->home, value));
}

static inline ix_status ix_restrict(ix_frame *f, ix_var x, ix_set set)
{
    typedef Gecode::Iter::Ranges::Array Ranges;
    const ix_set kept = ix_intersection(f, ix_domain(f, x), set);
    if (kept.count == 0)
        return IX_FAILED;
    Ranges::Range *const ranges = f->solver->scratch.alloc<Ranges::Range>(kept.count);
    for (size_t i = 0; i < kept.count; i++)
        ranges[i] = {static_cast<int>(ix_low(kept, i)), static_cast<int>(ix_high(kept, i))};
    Ranges iterator(ranges, static_cast<int>(kept.count));
    return ix_outcome(f, x.narrow_r(f->solver->home, iterator, false));
}

static inline ix_status ix_keep_word(ix_frame *f, ix_var x, ix_int base, uint64_t word)
{
    uint64_t unwanted = ix_word(x, base) & ~word;
    for (ix_int value = base; unwanted != 0; value++, unwanted >>= 1)
        if (unwanted & 1)
            IX_TRY(ix_remove(f, x, value));
    return IX_OK;
}

#endif
