:- module(propdsl_idx_constraint_text,
          [ write_constraint/5,         % +Stream, +Number, +Lowered, +Explainers, -Symbol
            predicate_name/2            % +Written, -Name
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [list_to_set/2, member/2, nth1/3]).
:- use_module(c_text, [identifier/2, string_literal/2, write_function/3]).

/** <module> The text of a constraint, which is the same for every back end

Its functions, and the ix_constraint (c/indexicals/frame.h) that lists them.
*/

%!  predicate_name(+Written:atom, -Name:atom) is det.

predicate_name(Written, Name) :-
    downcase_atom(Written, Name).

%!  write_constraint(+Stream, +Number:integer, +Lowered, +Explainers:list, -Symbol:atom) is det.
%
%   Symbol names the ix_constraint. Number sets it apart from the others in its file.

write_constraint(Out, Number, lowered(Name, Params, Variants, Truth), Explainers, Symbol) :-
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
    findall(propagator(Id), member(Id, Ids), Subjects),
    maplist(write_explainer(Out, Symbol, Safe, Ids, Explainers), [violation, entailment|Subjects],
            [Violation, Entailment|Addresses]),
    format(Out, 'static const ix_propagator ~w_propagators[] = {~n', [Symbol]),
    maplist(write_propagator(Out, Symbol, Ids, Variants), Ids, Addresses),
    string_literal(Lower, Literal),
    maplist(type_letter, Params, Letters),
    length(Ids, Count),
    format(Out, '};~n~n', []),
    format(atom(Types), '"~s"', [Letters]),
    atom_concat(Symbol, '_propagators', Propagators),
    write_record(Out, ix_constraint, Symbol,
                 [ name-Literal, types-Types, propagators-Propagators, propagator_count-Count,
                   truth-TruthAddress, violation-Violation, entailment-Entailment
                 ]).

%   The fields are named in comments, as C++ before 2020 has no designators.

write_record(Out, Type, Symbol, Fields) :-
    format(Out, 'static const ~w ~w = {~n', [Type, Symbol]),
    forall(member(Field-Value, Fields), format(Out, '    /* ~w */ ~w,~n', [Field, Value])),
    format(Out, '};~n~n', []).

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

write_explainer(Out, Symbol, Name, Ids, Explainers, Subject, Address) :-
    (   memberchk(Subject-explainer(Bound, Statements), Explainers)
    ->  (   Subject = propagator(Id)
        ->  code_symbol(Symbol, Ids, Id, explainer, Explainer),
            identifier(Id, Label),
            format(Out, '/* ~w, the reasons of propagator ~w */~n', [Name, Label])
        ;   atomic_list_concat([Symbol, Subject], '_', Explainer),
            format(Out, '/* ~w, the reason for the ~w of its checker */~n', [Name, Subject])
        ),
        atom_concat(Explainer, '_explain', Function),
        format(atom(Heading), 'static bool ~w(ix_frame *f)', [Function]),
        write_function(Out, Heading, Statements),
        magnitude_text(Bound, Magnitude),
        write_record(Out, ix_explainer, Explainer, [explain-Function, magnitude-Magnitude]),
        atom_concat(&, Explainer, Address)
    ;   Address = 'NULL'
    ).

magnitude_text(bound(Factor, Size, Length), Text) :-
    format(atom(Text), '{/* factor */ ~d.0, /* size_degree */ ~d, /* length_degree */ ~d}',
           [Factor, Size, Length]).

write_propagator(Out, Symbol, Ids, Variants, Id, Explainer) :-
    findall(CodeSymbol,
            ( member(variant(Id, Level, Code), Variants),
              ( Code = same_as(Written) -> true ; Written = Level ),
              code_symbol(Symbol, Ids, Id, Written, CodeSymbol)
            ),
            [Domain, Bounds, Value]),
    string_literal(Id, Literal),
    format(Out, '    {~w, {&~w, &~w, &~w},~n     ~w},~n',
           [Literal, Domain, Bounds, Value, Explainer]).

write_code(Out, Symbol, code(Bound, Depth, wakes(Selector, Factors, Events), Functions)) :-
    Bound = bound(Factor, _, _),
    maplist(write_lane(Out, Symbol, Functions, Factor), [small, wide], [Small, Wide]),
    maplist(event_mask, Events, Masks0),
    ( Masks0 == [] -> Masks = [0] ; Masks = Masks0 ),
    atomic_list_concat(Masks, ',\n    ', Listed),
    format(Out, 'static const unsigned char ~w_events[] = {~n    ~w};~n~n', [Symbol, Listed]),
    magnitude_text(Bound, Magnitude),
    atom_concat(Symbol, '_events', Table),
    write_record(Out, ix_code, Symbol,
                 [ small-Small, wide-Wide, magnitude-Magnitude, depth-Depth, selector-Selector,
                   factors-Factors, events-Table
                 ]).

write_lane(Out, Symbol, Functions, Factor, Lane, Name) :-
    (   memberchk(Lane-Statements, Functions),
        ( Lane == wide ; Factor < 1 << 61 )
    ->  atomic_list_concat([Symbol, Lane], '_', Name),
        memberchk(Lane-Class, [small-static, wide-'IX_WIDE']),
        format(atom(Heading), '~w ix_status ~w(ix_frame *f)', [Class, Name]),
        write_function(Out, Heading, Statements)
    ;   Name = 'NULL'
    ).

event_mask([], 'IX_UNREAD') :-
    !.
event_mask(Events, Mask) :-
    maplist(event_flag, Events, Flags),
    atomic_list_concat(Flags, ' | ', Mask).

event_flag(Event, Flag) :-
    upcase_atom(Event, Upper),
    ( memberchk(Event, [min, max, hole, fix]) -> Prefix = 'IX_ON_' ; Prefix = 'IX_' ),
    atom_concat(Prefix, Upper, Flag).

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
