:- module(propdsl_fzn_model,
          [ read_model/2,               % +File, -Model
            post_model/2,               % +Model, +Naming
            at_line/3                   % +File, +Line, :Goal
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../engine', [fd_name/2, fd_named/2]).
:- use_module('../support/operators').
:- use_module('../store/store', [post/1]).
:- use_module(builtins, [post_constraint/2, signatures/1]).
:- use_module(counts, [merge_counts/2]).
:- use_module(output, [declared_output/2]).
:- use_module(reader, [is_integer_term/1, read_flatzinc/3, set_ranges/2]).

/** <module> Reading a FlatZinc model, and posting it

A model is model(File, Declarations, Constraints, Solve, Outputs), of the items
that reader.pl describes and the outputs of output.pl. It is read to its end
before anything is posted, because the solve item chooses the engine.
*/

:- meta_predicate at_line(+, +, 0).

%!  read_model(+File, -Model:compound) is det.

read_model(File, model(File, Declarations, Constraints, Solve, Outputs)) :-
    signatures(Signatures),
    read_flatzinc(File, Signatures, Items),
    sort_items(Items, Declarations, Constraints, Solve),
    convlist(output(File), Declarations, Outputs).

sort_items([Item|Items], Declarations, Constraints, Solve) :-
    (   Item = constraint(_, _, _)
    ->  Constraints = [Item|Rest],
        sort_items(Items, Declarations, Rest, Solve)
    ;   Item = solve(_, _, _)
    ->  Solve = Item, Declarations = [], Constraints = []
    ;   Declarations = [Item|Rest],
        sort_items(Items, Rest, Constraints, Solve)
    ).

output(File, Declaration, Output) :-
    Declaration = declaration(Line, _, [_|_], _, _, _),
    at_line(File, Line, declared_output(Declaration, Output)).

%!  at_line(+File, +Line:positive_integer, :Goal) is nondet.
%
%   Calls Goal, and blames its errors on this line.
%
%   @error flatzinc(at_line(File, Line, Error))

at_line(File, Line, Goal) :-
    catch(Goal, error(Formal, Context), blame(File, Line, error(Formal, Context))).

blame(File, Line, Error) :-
    (   Error = error(flatzinc(at_line(_, _, _)), _)
    ->  throw(Error)
    ;   throw(error(flatzinc(at_line(File, Line, Error)), _))
    ).

%!  post_model(+Model:compound, +Naming:oneof([named, anonymous])) is semidet.
%
%   Posts the domains and constraints. Call it inside post_deferred/1. If Naming is
%   `named`, engines can refer to the names that the model gives, and so each
%   constraint stays as it is.

post_model(model(File, Declarations, Constraints, solve(_, Annotations, _), _), Naming) :-
    unify_aliases(Constraints),
    (   Naming == named
    ->  maplist(name_declared, Declarations),
        maplist(name_listed, Annotations),
        Posted = Constraints
    ;   merge_counts(Constraints, Posted)
    ),
    foldl(domains, Declarations, Domains, []),
    post(Domains),
    post_constraints(Posted, File, Naming).

%   It costs nothing to unify variables that the store has not met yet.

unify_aliases([]).
unify_aliases([constraint(_, Call, _)|Constraints]) :-
    (   alias(Call, X, Y)
    ->  X = Y
    ;   true
    ),
    unify_aliases(Constraints).

alias(bool2int(X, Y), X, Y).
alias(bool_eq(X, Y), X, Y).
alias(int_eq(X, Y), X, Y).

domains(declaration(_, Set, _, Value, _, Type)) -->
    (   { Type == int ; Type == bool },
        { Set \== inf..sup }
    ->  { set_ranges(Set, Ranges) },
        (   { is_list(Value) }
        ->  foldl(domain(Ranges), Value)
        ;   domain(Ranges, Value)
        )
    ;   []
    ).

domain(Ranges, X) -->
    [domain(X, Ranges)].

post_constraints([], _, _).
post_constraints([constraint(Line, Call, Annotations)|Constraints], File, Naming) :-
    (   alias(Call, _, _)
    ->  true
    ;   Naming == named
    ->  convlist(given_name, Annotations, Names),
        foldl(named, Names, post_constraint(Call, Annotations), Goal),
        at_line(File, Line, Goal)
    ;   at_line(File, Line, post_constraint(Call, Annotations))
    ),
    post_constraints(Constraints, File, Naming).

named(Name, Goal, fd_named(Name, Goal)).

given_name(Annotation, Name) :-
    member(Annotation, [name(Text), mzn_constraint_name(Text), mzn_expression_name(Text)]),
    string(Text),
    !,
    atom_string(Name, Text).

name_declared(declaration(_, _, Annotations, Value, Identifier, _)) :-
    convlist(given_name, Annotations, Given),
    (   sub_string(Identifier, 0, _, _, "X_INTRODUCED_")
    ->  Names = Given
    ;   atom_string(Own, Identifier),
        Names = [Own|Given]
    ),
    maplist(name_variables(Value), Names).

name_listed(Annotation) :-
    (   Annotation = name(Text, Variables),
        given_name(name(Text), Name)
    ->  name_variables(Variables, Name)
    ;   true
    ).

name_variables(Value, Name) :-
    (   ( is_list(Value) -> maplist(is_integer_term, Value) ; is_integer_term(Value) )
    ->  fd_name(Value, Name)
    ;   true
    ).

:- multifile prolog:error_message//1.

prolog:error_message(flatzinc(at_line(File, Line, Error))) -->
    [ url(File:Line), ': ' ],
    prolog:translate_message(Error).
