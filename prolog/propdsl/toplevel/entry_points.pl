:- module(propdsl_entry_points,
          [ term_expansion/2            % +Clause, -Expanded
          ]).

/** <module> Keeping the frames of the predicates that users call

In a module that imports this, an exported predicate stays on the stack during its last call, so
that errors.pl can name it. That costs no inference, where catch/3 would cost two.
*/

term_expansion(( Head :- Body ), ( Head :- Body, ( true -> true ) )) :-
    prolog_load_context(module, Module),
    module_property(Module, exports(Exports)),
    functor(Head, Name, Arity),
    memberchk(Name/Arity, Exports).
