:- module(propdsl_as_clpfd, []).
:- set_prolog_flag(emulated_dialect, swi).
:- use_module('../propdsl', []).
:- use_module(as_clpfd/recognition, [is_clpfd/1, real_clpfd_file/1]).

/** <module> Making library(clpfd) mean propdsl

Once this is loaded, each later load of library(clpfd) in the process gets as_clpfd/clpfd.pl, so a
program and the packs that it uses share one solver. See docs/migrating.md.

```prolog
:- use_module(library(propdsl/as_clpfd)).
:- use_module(library(clpfd)).

?- clpfd:(Day in 1..365), propdsl:(Day #> 400).
false.
```
*/

:- multifile prolog:message//1.

prolog:message(propdsl(clpfd_came_first(File))) -->
    [ 'library(propdsl/as_clpfd) has no effect, since the real library(clpfd) is already loaded' ],
    importers(File),
    [ '.', nl, 'Load it before any program or pack that uses library(clpfd).' ].

importers(File) -->
    (   { source_file_property(File, load_context(_, Importer:Line, _)) }
    ->  [ ',', nl, 'from ', url(Importer:Line) ]
    ;   []
    ).

:- if(real_clpfd_file(_)).

:- real_clpfd_file(File),
   print_message(warning, propdsl(clpfd_came_first(File))).

:- else.

:- use_module(as_clpfd/clpfd, []).

:- multifile user:prolog_load_file/2.

user:prolog_load_file(Module:Spec, Options) :-
    is_clpfd(Spec),
    module_property(clpfd, file(StandIn)),
    load_files(Module:StandIn, [if(not_loaded)|Options]).

:- endif.
