:- module(propdsl_idx_target_gecode,
          [ write_gecode/2              % +Stream, +Definitions
          ]).
:- use_module(library(apply), [foldl/5, maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../runtime/directories', [pack_file/2]).
:- use_module(c_text, [identifier/2]).
:- use_module(constraint_text, [predicate_name/2, write_constraint/5]).
:- use_module(lowering, [lowered/3]).

/** <module> The back end for Gecode

The output is C++ that needs only Gecode. In the namespace Indexicals it has a function
post_NAME for each constraint, and lists them all in the array `constraints`. These are in an
inline namespace of their own, so that one source file can include several outputs.
*/

%!  write_gecode(+Stream, +Definitions:list) is det.

write_gecode(Out, Definitions) :-
    format(Out, '/* Generated from indexicals by propdsl. */~n', []),
    write_header(Out, "indexicals/gecode.hh"),
    variant_sha1(Definitions, Hash),
    format(Out, '~n#ifndef INDEXICALS_~w~n#define INDEXICALS_~w~n~n\c
                 namespace Indexicals~n{~ninline namespace unit_~w~n{~n~n', [Hash, Hash, Hash]),
    foldl(write_definition(Out), Definitions, Symbols, 1, _),
    format(Out, 'static const ix_constraint *const constraints[] = {~n', []),
    forall(member(Symbol, Symbols), format(Out, '    &~w,~n', [Symbol])),
    format(Out, '    nullptr};~n~n}~n} // namespace Indexicals~n~n#endif~n', []).

write_header(Out, Header) :-
    atom_concat('c/', Header, Relative),
    pack_file(Relative, File),
    read_file_to_string(File, Text, []),
    split_string(Text, "\n", "", Lines),
    maplist(write_header_line(Out), Lines).

write_header_line(Out, Line) :-
    (   split_string(Line, "\"", "", ["#include ", Header, ""])
    ->  write_header(Out, Header)
    ;   format(Out, '~w~n', [Line])
    ).

write_definition(Out, Definition, Symbol, Number, Next) :-
    lowered([small], Definition, Lowered),
    write_constraint(Out, Number, Lowered, [], Symbol),
    Definition = def(Written, Params, _, Check),
    predicate_name(Written, Name),
    identifier(Name, Safe),
    foldl(parameter, Params, Parameters, 1, _),
    write_post(Out, Safe, Parameters, Symbol, ''-nullptr),
    (   Check == none
    ->  true
    ;   write_post(Out, Safe, Parameters, Symbol, ' Gecode::Reify truth,'-'&truth')
    ),
    Next is Number + 1.

write_post(Out, Name, Parameters, Symbol, Declaration-Truth) :-
    format(Out, 'static inline void post_~w(Gecode::Home home,', [Name]),
    forall(member(parameter(Type, Identifier, _), Parameters),
           format(Out, ' ~w~w,', [Type, Identifier])),
    format(Out, '~w~n        Gecode::IntPropLevel level = Gecode::IPL_DEF, \c
                 const char *propagator = nullptr)~n{~n    Arguments arguments;~n', [Declaration]),
    forall(member(parameter(_, Identifier, Method), Parameters),
           format(Out, '    arguments.~w(~w);~n', [Method, Identifier])),
    format(Out, '    Propagator::post(home, ~w, arguments, level, propagator, ~w);~n}~n~n',
           [Symbol, Truth]).

parameter(param(Name, Type), parameter(CppType, Identifier, Method), Position, Next) :-
    cpp_type(Type, CppType),
    ( Type = array(_) -> Method = add_all ; Method = add ),
    identifier(Name, Safe),
    format(atom(Identifier), '~w_~d', [Safe, Position]),
    Next is Position + 1.

cpp_type(Type, CppType) :-
    memberchk(Type-CppType,
              [ vint-'Gecode::IntVar ', array(vint)-'const Gecode::IntVarArgs &',
                int-'int ', array(int)-'const Gecode::IntArgs &',
                bool-'bool ', array(bool)-'const std::vector<bool> &',
                set-'const Gecode::IntSet &', array(set)-'const Gecode::IntSetArgs &'
              ]).
