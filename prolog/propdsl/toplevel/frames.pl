:- module(propdsl_frames,
          [ frame_predicate/2,          % +Frame, -Head
            is_library_module/1         % +Module
          ]).

/** <module> Whose code a frame of the Prolog stack runs */

%!  frame_predicate(+Frame:integer, -Head:compound) is det.
%
%   Head is the most general goal of the predicate, qualified with its module.

frame_predicate(Frame, Module:Head) :-
    prolog_frame_attribute(Frame, predicate_indicator, Indicator),
    strip_module(user:Indicator, Named, Name/Arity),
    functor(Head, Name, Arity),
    (   Named == user,
        current_predicate(system:Name/Arity)
    ->  Module = system
    ;   Module = Named
    ).

%!  is_library_module(+Module:atom) is semidet.
%
%   Module comes with SWI-Prolog.

is_library_module(Module) :-
    module_property(Module, class(Class)),
    memberchk(Class, [system, library]).
