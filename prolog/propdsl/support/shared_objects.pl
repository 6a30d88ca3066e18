:- module(propdsl_shared_objects,
          [ open_object/4,              % +Name, :Locate, +Flags, -Handle
            states_hold_objects/0,
            leave_objects_out_of_states/0
          ]).
:- use_module(library(lists), [member/2]).

/** <module> Shared objects that go along into saved states

A saved state holds a copy of each shared object that was opened here, whatever the options of
qsave_program/2. So it runs without the pack, and never meets the C of a later version.
library(shlib) would save only objects on the search path `foreign`, and only if asked to.
*/

:- meta_predicate open_object(+, 1, +, -).

:- dynamic opened/2, is_left_out/0.     % opened(Name, File)
:- volatile opened/2.

%!  open_object(+Name:atom, :Locate, +Flags:list, -Handle) is det.
%
%   Opens the copy that the running state holds under Name, or else the file that
%   call(Locate, File) gives. Flags are `global` and `now`, as for open_shared_object/3.

open_object(Name, Locate, Flags, Handle) :-
    (   current_prolog_flag(saved_program, true),
        atom_concat('res://propdsl_shared_objects:', Name, Resource),
        exists_file(Resource)
    ->  open_copy(Resource, Flags, Handle)
    ;   call(Locate, File),
        open_file(File, Flags, Handle),
        assertz(opened(Name, File))
    ).

% Since it is written in C, open_shared_object/3 takes options, and in ISO mode no bare atoms.
open_file(File, Flags, Handle) :-
    (   predicate_property(system:open_shared_object(_, _, _), foreign)
    ->  findall(Option, ( member(Flag, Flags), Option =.. [Flag, true] ), Options)
    ;   Options = Flags
    ),
    open_shared_object(File, Handle, Options).

% The system loads code only from a file.
open_copy(Resource, Flags, Handle) :-
    setup_call_cleanup(tmp_file_stream(binary, File, Out),
                       ( call_cleanup(copy_resource(Resource, Out), close(Out)),
                         open_file(File, Flags, Handle)
                       ),
                       catch(delete_file(File), error(_, _), true)).

copy_resource(Resource, Out) :-
    setup_call_cleanup(open(Resource, read, In, [type(binary)]),
                       copy_stream_data(In, Out),
                       close(In)).

% qsave_program/2 asks every module for these.
:- public resource/2.

resource(Name, File) :-
    states_hold_objects,
    opened(Name, File).

%!  states_hold_objects is semidet.
%!  leave_objects_out_of_states is det.
%
%   A state that the build keeps beside the objects starts sooner without copies of them.

states_hold_objects :-
    \+ is_left_out.

leave_objects_out_of_states :-
    assertz(is_left_out).
