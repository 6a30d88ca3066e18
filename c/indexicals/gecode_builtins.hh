/* Posting Gecode's own constraints from a generated propagator. */
#ifndef PD_INDEXICALS_GECODE_BUILTINS_HH
#define PD_INDEXICALS_GECODE_BUILTINS_HH

/* Gecode's constraints refuse a variable that comes twice. */
static inline Gecode::IntVarArgs ix_unshared(Gecode::Space &home, ix_array first, ix_array second)
{
    Gecode::IntVarArgs all;
    for (const ix_array &array : {first, second})
        for (ix_int i = 1; i <= array.length; i++)
            all << (array.vars != nullptr ? Gecode::IntVar(array.vars[i])
                                          : Gecode::IntVar(home, static_cast<int>(array.ints[i]),
                                                           static_cast<int>(array.ints[i])));
    Gecode::unshare(home, all);
    return all;
}

/* It counts as a narrowing, since posting may prune. */
static inline ix_status ix_post_builtin(ix_frame *f, const std::string &name, ix_array first,
                                        ix_array second)
{
    Gecode::Space &home = f->solver->home;
    Gecode::IntVarArgs all = ix_unshared(home, first, second);
    const int length = static_cast<int>(first.length);
    const Gecode::IntVarArgs xs(all.begin(), all.begin() + length);
    const Gecode::IntVarArgs ys(all.begin() + length, all.end());
    if (name == "all_different" || name == "all_distinct")
        Gecode::distinct(home, xs, name == "all_distinct" ? Gecode::IPL_DOM : Gecode::IPL_VAL);
    else if (name == "lex_less" || name == "lex_lesseq")
        Gecode::rel(home, xs, name == "lex_less" ? Gecode::IRT_LE : Gecode::IRT_LQ, ys);
    else if (name == "inverse" && xs.size() != ys.size())
        return IX_FAILED;
    else if (name == "inverse")
        Gecode::channel(home, xs, 1, ys, 1, Gecode::IPL_DOM);
    else if (length != 0)
        Gecode::circuit(home, 1, xs, Gecode::IPL_DOM);
    f->solver->narrowings++;
    return home.failed() ? IX_FAILED : IX_OK;
}

#endif
