:- module(test_heap,
          [ heap_in_use/1               % -Bytes
          ]).
:- use_module(library(error), [must_be/2]).
:- if(exists_source(library(mallocinfo))).
:- use_module(library(mallocinfo)).
:- endif.

/** <module> The size of the C heap, whichever allocator SWI-Prolog was built with
*/

%!  heap_in_use(-Bytes:positive_integer) is det.
%
%   Bytes are allocated and not yet freed, by the count of tcmalloc or of the C library.

heap_in_use(Bytes) :-
    statistics(heapused, Counted),
    ( Counted > 0 -> Bytes = Counted ; malloc_count(Bytes) ),
    must_be(positive_integer, Bytes).

:- if(current_predicate(mallinfo/1)).
malloc_count(Bytes) :-
    mallinfo(Info),
    Bytes is Info.uordblks + Info.hblkhd.
:- else.
malloc_count(0).
:- endif.
