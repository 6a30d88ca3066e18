:- module(propdsl_engine_usage,
          [ size_warnings/4,            % +Author, +Compiled, +Description, -Warnings
            coverage_warnings/3,        % +Compiled, +Description, -Warnings
            has_met_arcs/1              % +Compiled
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(lists), [append/3, last/2]).
:- use_module('../support/foreign', [description_usage/3]).
:- use_module(check, [item_within/2]).

/** <module> The warnings that depend on the arcs which an engine has met
*/

%!  size_warnings(+Author:atom, +Compiled, +Description:compound, -Warnings:list(pair)) is det.
%
%   Warnings are about groups that never had an arc, and structures that never had two. Author is
%   `user` or `propdsl`. A user cannot mend a shipped engine, and so hears only of a group that it
%   expects from the model, when other groups did get arcs.

size_warnings(Author, Compiled, engine(Groups, Top), Warnings) :-
    description_usage(Compiled, AllFlags, Sizes),
    once(append(Flags, [_CatchAll], AllFlags)),
    foldl(group_warning, Groups, Flags, Unsorted, Rest),
    (   Author == user
    ->  findall(At, item_within(Top, node(whole, _, _, _, At)), Places),
        findall(At, item_within(Top, node(whole, _, [], _, At)), Reported),
        foldl(structure_warning(Reported), Places, Sizes, Rest, []),
        keysort(Unsorted, Warnings)
    ;   Rest = [],
        ( Flags = [0|Others], memberchk(1, Others) -> Warnings = Unsorted ; Warnings = [] )
    ).

group_warning(group(Name, _, At), Flag) -->
    (   { Flag == 0 }
    ->  [At-empty_group(Name)]
    ;   []
    ).

structure_warning(Reported, At, Size) -->
    (   { Size == 0, \+ memberchk(At, Reported) }
    ->  [At-empty_structure]
    ;   { Size == 1 }
    ->  [At-single_arc]
    ;   []
    ).

%!  coverage_warnings(+Compiled, +Description:compound, -Warnings:list(pair)) is det.
%
%   Warnings has one element if the catch-all group has had an arc, and else none.

coverage_warnings(Compiled, engine(_, node(_, _, _, _, At)), Warnings) :-
    description_usage(Compiled, Flags, _),
    (   last(Flags, 1)
    ->  Warnings = [At-uncovered_arcs]
    ;   Warnings = []
    ).

%!  has_met_arcs(+Compiled) is semidet.

has_met_arcs(Compiled) :-
    description_usage(Compiled, Flags, _),
    memberchk(1, Flags).
