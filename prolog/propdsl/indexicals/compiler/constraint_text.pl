:- module(propdsl_idx_constraint_text,
          [ write_constraint/4,         % +Stream, +Number, +Plan, -Symbol
            predicate_name/2            % +Written, -Name
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2, nth1/3]).
:- use_module(c_text, [identifier/2, string_literal/2, write_function/3]).

/** <module> The text of a constraint, which is the same for every back end

Its functions, and the ix_constraint (c/indexicals/frame.h) that lists them.
*/

%!  predicate_name(+Written:atom, -Name:atom) is det.

predicate_name(Written, Name) :-
    downcase_atom(Written, Name).

%!  write_constraint(+Stream, +Number:integer, +Plan, -Symbol:atom) is det.
%
%   Symbol names the ix_constraint. Number sets it apart from the others in its file.

write_constraint(Out, Number, plan(Name, Params, Variants, Truth), Symbol) :-
    predicate_name(Name, Lower),
    identifier(Lower, Safe),
    format(atom(Symbol), 'def~d_~w', [Number, Safe]),
    findall(Id, member(variant(Id, _, _), Variants), AllIds),
    list_to_set(AllIds, Ids),
    forall(( member(variant(Id, Level, Code), Variants), Code \= same_as(_) ),
           ( code_symbol(Symbol, Ids, Id, Level, CodeSymbol),
             identifier(Id, Label),
             format(Out, '/* ~w, propagator ~w, ~w reasoning */~n', [Safe, Label, Level]),
             write_code(Out, CodeSymbol, Code)
           )),
    write_truth(Out, Symbol, Safe, Truth, TruthAddress),
    format(Out, 'static const ix_propagator ~w_propagators[] = {~n', [Symbol]),
    forall(member(Id, Ids), write_propagator(Out, Symbol, Ids, Variants, Id)),
    string_literal(Lower, Literal),
    maplist(type_letter, Params, Letters),
    length(Ids, Count),
    format(Out, '};~n~nstatic const ix_constraint ~w = {~n    \c
                 ~w, "~s", ~w_propagators, ~d, ~w};~n~n',
           [Symbol, Literal, Letters, Symbol, Count, TruthAddress]).

code_symbol(Symbol, Ids, Id, Level, CodeSymbol) :-
    once(nth1(Position, Ids, Id)),
    format(atom(CodeSymbol), '~w_~d_~w', [Symbol, Position, Level]).

write_truth(_, _, _, none, 'NULL') :-
    !.
write_truth(Out, Symbol, Name, Code, Address) :-
    atom_concat(Symbol, '_truth', TruthSymbol),
    atom_concat(&, TruthSymbol, Address),
    format(Out, '/* ~w, whether its checker is decided */~n', [Name]),
    write_code(Out, TruthSymbol, Code).

write_propagator(Out, Symbol, Ids, Variants, Id) :-
    findall(CodeSymbol,
            ( member(variant(Id, Level, Code), Variants),
              ( Code = same_as(Written) -> true ; Written = Level ),
              code_symbol(Symbol, Ids, Id, Written, CodeSymbol)
            ),
            [Domain, Bounds, Value]),
    string_literal(Id, Literal),
    format(Out, '    {~w, {&~w, &~w, &~w}},~n', [Literal, Domain, Bounds, Value]).

write_code(Out, Symbol, code(bound(Factor, Size, Length), Depth, Selector, Events, Functions)) :-
    maplist(write_lane(Out, Symbol, Functions, Factor), [small, wide], Names),
    maplist(event_mask, Events, Masks0),
    ( Masks0 == [] -> Masks = [0] ; Masks = Masks0 ),
    atomic_list_concat(Masks, ',\n    ', Listed),
    format(Out, 'static const unsigned char ~w_events[] = {~n    ~w};~n~n', [Symbol, Listed]),
    append([Symbol|Names], [Factor, Size, Length, Depth, Selector, Symbol], Fields),
    format(Out, 'static const ix_code ~w = {~n    ~w, ~w, ~d.0, ~d, ~d, ~d, ~d, ~w_events};~n~n',
           Fields).

write_lane(Out, Symbol, Functions, Factor, Lane, Name) :-
    (   memberchk(Lane-Statements, Functions),
        ( Lane == wide ; Factor < 1 << 61 )
    ->  atomic_list_concat([Symbol, Lane], '_', Name),
        memberchk(Lane-Class, [small-static, wide-'IX_WIDE']),
        format(atom(Heading), '~w ix_status ~w(ix_frame *f)', [Class, Name]),
        write_function(Out, Heading, Statements)
    ;   Name = 'NULL'
    ).

event_mask(Events, Mask) :-
    maplist(event_flag, Events, Flags),
    atomic_list_concat(Flags, ' | ', Mask).

event_flag(if_selected, 'IX_IF_SELECTED') :-
    !.
event_flag(Event, Flag) :-
    upcase_atom(Event, Upper),
    atom_concat('IX_ON_', Upper, Flag).

type_letter(param(_, Type), Letter) :-
    (   Type = array(Base)
    ->  base_letter(Base, Lower),
        code_type(Letter, upper(Lower))
    ;   base_letter(Type, Letter)
    ).

base_letter(vint, 0'v).
base_letter(int, 0'i).
base_letter(bool, 0'i).
base_letter(set, 0's).
