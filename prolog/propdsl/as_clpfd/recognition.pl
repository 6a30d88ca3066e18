:- module(propdsl_clpfd_recognition,
          [ is_clpfd/1,                 % @Spec
            real_clpfd_file/1           % -File
          ]).

/** <module> Telling when library(clpfd) is asked for, and whether it is loaded */

%!  is_clpfd(@Spec) is semidet.
%
%   Loading Spec would load SWI-Prolog's library(clpfd), by whatever path.

is_clpfd(Spec) :-
    (   Spec == library(clpfd)
    ->  true
    ;   last_segment(Spec, Segment),
        file_base_name(Segment, Base),
        file_name_extension(clpfd, _, Base),
        source_of(Spec, File),
        source_of(library(clp/clpfd), File)
    ).

last_segment(Spec, Segment) :-
    (   compound(Spec)
    ->  compound_name_arity(Spec, _, Arity),
        arg(Arity, Spec, Last),
        last_segment(Last, Segment)
    ;   ( atom(Spec) -> true ; string(Spec) ),
        Segment = Spec
    ).

source_of(Spec, File) :-
    absolute_file_name(Spec, Found, [file_type(prolog), access(read), file_errors(fail)]),
    File = Found.

%!  real_clpfd_file(-File:atom) is semidet.
%
%   The module clpfd is loaded from File, and is not the stand-in.

real_clpfd_file(File) :-
    current_module(clpfd),
    module_property(clpfd, file(File)),
    \+ current_predicate(clpfd:stands_in/0).
