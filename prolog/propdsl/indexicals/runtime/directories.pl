:- module(propdsl_idx_directories,
          [ pack_file/2                 % +Relative, -Path
          ]).

/** <module> The files of the pack that compiling needs
*/

%!  pack_file(+Relative:atom, -Path:atom) is det.
%
%   Path is Relative from the top of the pack.

pack_file(Relative, Path) :-
    module_property(propdsl_idx_directories, file(Self)),
    atom_concat('../../../../', Relative, FromSelf),
    absolute_file_name(FromSelf, Path, [relative_to(Self)]).
