:- module(propdsl_learner,
          [ with_learner/3,             % +Model, -Learner, :Goal
            learner_answer/4,           % +Learner, +Assumptions, +Effort, -Answer
            learner_range/1             % -Range
          ]).
:- reexport('../support/foreign', [learner_values/3]).
:- use_module('../search/model', [free_model/1]).
:- use_module('../store/heap', [heap_room/1]).
:- use_module('../support/foreign', [ask_learner/4, free_learner/1, new_learner/3]).

/** <module> Questions to a learner

It keeps what it learns from one question to the next; see c/learning/learner.h.
*/

:- meta_predicate with_learner(+, -, 0).

%!  learner_range(-Range:pair) is det.
%
%   The learner takes the variables that lie in Range; this is its LCG_LIMIT.

learner_range(-0x2000000000-0x2000000000).

%!  with_learner(+Model:blob, -Learner:blob, :Goal) is semidet.
%
%   Calls Goal once, and frees Model.

with_learner(Model, Learner, Goal) :-
    heap_room(Bytes),
    setup_call_cleanup(call_cleanup(new_learner(Model, Bytes, Learner), free_model(Model)),
                       once(Goal),
                       free_learner(Learner)).

%!  learner_answer(+Learner:blob, +Assumptions:list, +Effort:oneof([full,brief]), -Answer) is det.
%
%   Assumptions and Answer are as for ask_learner/4 in c/swipl/learner.c.

learner_answer(Learner, Assumptions, Effort, Answer) :-
    work(Effort, Work),
    ask_learner(Learner, Assumptions, Work, Reply),
    ( Reply == check_failed -> throw(error(propdsl(check_failed), _)) ; Answer = Reply ).

work(full, 0xFFFFFFFFFFFFFFF).
work(brief, 10_000).
