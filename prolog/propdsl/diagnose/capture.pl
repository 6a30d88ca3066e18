:- module(propdsl_capture,
          [ captured//3,                % +Goal, +Selector, -Fidelity
            component_constraints/4     % +Term, -Vars, -Primitives, -Fidelity
          ]).
:- use_module('../search/model', [wakes_other_goals/2]).
:- use_module('../store/attribute', [has_domain/1]).
:- use_module('../store/component', [component/3]).
:- use_module('../store/query', [var_ranges/2]).
:- use_module('../store/store', [post/1]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, foldl/6, maplist/3]).
:- use_module(library(lists), [member/2]).

/** <module> What a goal posts, as conditional primitives

The goal runs on copies of its variables that have their domains and nothing else. All that the
store then holds about the copies is the goal's doing.

A Fidelity is `exact`, or `relaxed` if the primitives have more solutions than what they stand for.
*/

most_answers(64).

%!  captured(+Goal:callable, +Selector:var, -Fidelity:atom)// is det.
%
%   Lists if(Condition, Primitive) and plain primitives which say that Goal holds if Selector is 1,
%   and new(Var, Ranges) for each variable of theirs that Goal has made.

captured(Goal, Selector, Fidelity) -->
    { term_variables(Goal, Vars) },
    (   { Vars \== [],                          % Else it may reach variables by other ways.
          answers(Goal, Vars, Answers)
        }
    ->  { memberchk(answer(_, _, _, relaxed), Answers) -> Fidelity = relaxed ; Fidelity = exact },
        (   { Answers = [Answer] }
        ->  conditional(Vars, Answer, Selector)
        ;   foldl(alternative(Vars), Answers, Choices),
            [any_of(Choices, [Selector])]
        )
    ;   { Fidelity = relaxed }
    ).

%   Fails if there are too many, or if Goal needs what other goals bind.

answers(Goal, Vars, Answers) :-
    most_answers(Most),
    Count = count(0),
    catch(findall(Answer, ( answer(Goal, Vars, Answer), count_up_to(Most, Count) ), Answers),
          Error,
          give_up(Error)).

count_up_to(Most, Count) :-
    arg(1, Count, Earlier),
    ( Earlier < Most -> true ; throw(too_many_answers) ),
    Now is Earlier + 1,
    nb_setarg(1, Count, Now).

give_up(Error) :-
    Error \= too_many_answers,
    Error \= error(instantiation_error, _),
    throw(Error).

%   answer(Images, Domains, Primitives, Fidelity): Images are what has become of Vars, and Domains
%   pair the variables that are left with their ranges.

answer(Goal, Vars, Answer) :-
    copy_term_nat(Vars-Goal, Images-Copy),
    foldl(same_domain, Vars, Images, Restrictions, []),
    post(Restrictions),
    call(Copy),
    (   member(Image, Images),
        nonvar(Image),
        \+ integer(Image)
    ->  Answer = answer(none, [], [], relaxed)
    ;   component_constraints(Images, Open, Primitives, Fidelity),
        maplist(with_ranges, Open, Domains),
        copy_term_nat(answer(Images, Domains, Primitives, Fidelity), Answer)
    ).

same_domain(X, Image) -->
    (   { has_domain(X) }
    ->  { var_ranges(X, Ranges) },
        [domain(Image, Ranges)]
    ;   []
    ).

with_ranges(X, X-Ranges) :-
    var_ranges(X, Ranges).

%!  component_constraints(+Term, -Vars:list(var), -Primitives:list, -Fidelity:atom) is semidet.
%
%   As component/3, without the primitives that only wake goals.

component_constraints(Term, Vars, Primitives, Fidelity) :-
    component(Term, Vars, Recorded),
    term_variables(Term-Vars, Reached),
    (   wakes_other_goals(Reached, Recorded)
    ->  Fidelity = relaxed,
        exclude(subsumes_term(watch(_)), Recorded, Primitives)
    ;   Fidelity = exact,
        Primitives = Recorded
    ).

alternative(Vars, Answer, Choice) -->
    [new(Choice, [0-1])],
    conditional(Vars, Answer, Choice).

%   An image is first marked with its variable, which tells aliases and new variables.

conditional(Vars, answer(Images, Domains, Primitives, _), Condition) -->
    (   { Images == none }
    ->  []
    ;   foldl(binding(Condition), Vars, Images),
        foldl(domain(Condition), Domains),
        { maplist(restore, Images) },
        foldl(if(Condition), Primitives)
    ).

binding(Condition, X, Image) -->
    (   { integer(Image) }
    ->  [if(Condition, domain(X, [Image-Image]))]
    ;   { get_attr(Image, propdsl_capture, Alias) }
    ->  [if(Condition, peq(X, Alias))]
    ;   { put_attr(Image, propdsl_capture, X) }
    ).

domain(Condition, Image-Ranges) -->
    (   { get_attr(Image, propdsl_capture, X) }
    ->  ( { var_ranges(X, Ranges) } -> [] ; [if(Condition, domain(X, Ranges))] )
    ;   [new(Image, Ranges)]
    ).

restore(Image) :-
    (   get_attr(Image, propdsl_capture, X)
    ->  del_attr(Image, propdsl_capture),
        Image = X
    ;   true
    ).

if(Condition, Primitive) -->
    [if(Condition, Primitive)].
