:- module(propdsl_assistance,
          [ with_assistant/4            % +Run, +Term, :Hints, :Goal
          ]).
:- use_module('../store/attribute', [has_domain/1]).
:- use_module('../store/handle', [call_in_new_store/2]).
:- use_module('../support/foreign', [dismiss_assistant/1, engage_assistant/4]).
:- use_module(model, [component_model/4, free_model/1, wakes_other_goals/2]).
:- use_module(library(apply), [maplist/2]).

/** <module> Giving a search the model that its assistants need

The assistants are in c/swipl/assistant.h. The search's store is somewhere down its tree, but the
attributes still describe the root. So the model is written from a new store, which adopts them.
*/

:- meta_predicate with_assistant(+, +, 1, 1).

%!  with_assistant(+Run, +Term, :Hints, :Goal) is nondet.
%
%   Calls call(Goal, true) with an assistant for the search Run, which is about the variables of
%   Term, or else call(Goal, false). The assistant is dismissed as soon as Goal is left for good. A
%   search does without one if there is no room for its model.
%   call(Hints, Pairs) gives pairs Variable-Value to try first.

with_assistant(Run, Term, Hints, Goal) :-
    (   catch(description(Term, Hints, Description), error(resource_error(_), _), fail)
    ->  setup_call_cleanup(engage(Run, Description, Assistant),
                           ( var(Assistant) -> call(Goal, false) ; call(Goal, true) ),
                           ( var(Assistant) -> true ; dismiss_assistant(Assistant) ))
    ;   call(Goal, false)
    ).

description(Term, Hints, model(Model, Vars, Numbered, NumberedPairs)) :-
    term_attvars(Term, Vars),
    \+ wakes_other_goals(Vars, []),
    maplist(has_domain, Vars),
    call(Hints, Pairs),
    findall(Written-Numbers,
            once(call_in_new_store(default, component_model(Vars-Pairs, _, Written, Numbers))),
            [Model-(Numbered-NumberedPairs)]).

engage(Run, Description, Assistant) :-
    ignore(engage_assistant(Run, Description, Assistant, _)),
    arg(1, Description, Model),
    free_model(Model).
