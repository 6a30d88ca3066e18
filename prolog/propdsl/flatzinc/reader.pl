:- module(propdsl_fzn_reader,
          [ read_flatzinc/3,            % +File, +Signatures, -Items
            is_integer_term/1,          % @Value
            set_ranges/2                % +Set, -Ranges
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2]).
:- use_module('../support/foreign', [read_flatzinc_items/3]).
:- use_module('../support/operators').
:- use_module('../domains/ranges', [ranges_union/2]).
:- autoload('../support/source_text', [read_source_text/2]).

/** <module> FlatZinc files as lists of items

The parser is in c/flatzinc. It resolves identifiers and checks types. An item is
one of:

  - declaration(Line, Set, Annotations, Value, Name, Type)
    Name is a string, and Type is `int`, `bool`, `set` or `float`. For an
    array, Type and the domain Set are those of its elements.
  - constraint(Line, Call, Annotations)
  - solve(Line, Annotations, Objective)
    The last item. Objective is `satisfy`, minimize(X) or maximize(X).

A variable is a Prolog variable, a Boolean is 0 or 1, an array is a list, a
float is float(Text), and an annotation is an atom or a compound. A set is
Low..High, with `inf` and `sup`, or set(Parts), the union of integers and sets.
*/

%!  read_flatzinc(+File, +Signatures:list(compound), -Items:list) is det.
%
%   Items are the items of File, whose constraints may call the predicates in
%   Signatures. Each argument of a signature is one of `int`, `set`, `ints`,
%   `bools`, `var_int`, `var_bool`, `var_ints` and `var_bools`.
%
%   @error syntax_error(flatzinc(Message)), with the context
%          file(File, Line, Column, CharNo), for a malformed or unsupported item.

read_flatzinc(File, Signatures, Items) :-
    catch(setup_call_cleanup(open(File, read, In, [type(binary)]),
                             read_encoded(In, File, Signatures, Items),
                             close(In)),
          error(syntax_error(What), file(File, Line, Column, CharNo)),
          throw(error(syntax_error(What), file(File, Line, Column, CharNo)))).

%   What MiniZinc writes is streamed. Text that an editor has saved with a
%   byte-order mark or in a wide encoding is first decoded as a whole.

read_encoded(In, File, Signatures, Items) :-
    set_stream(In, record_position(false)),
    peek_string(In, 2, Start),
    string_codes(Start, Bytes),
    (   forall(member(Byte, Bytes), ( Byte > 0, Byte < 0xEF ))
    ->  read_flatzinc_items(In, Signatures, Items)
    ;   read_source_text(File, Codes),
        string_bytes(Codes, Utf8, utf8),
        setup_call_cleanup(open_string(Utf8, Decoded),
                           read_flatzinc_items(Decoded, Signatures, Items),
                           close(Decoded))
    ).

%!  is_integer_term(@Value) is semidet.
%
%   Value is an integer or a Boolean, or a variable.

is_integer_term(Value) :-
    (   var(Value)
    ->  true
    ;   integer(Value)
    ).

%!  set_ranges(+Set, -Ranges:list(pair)) is det.
%
%   Ranges are the rising ranges Low-High of Set.

set_ranges(Set, Ranges) :-
    parts(Set, Parts, []),
    ranges_union(Parts, Ranges).

parts(Low..High) --> !, [Low-High].
parts(set(Sets)) --> !, foldl(parts, Sets).
parts(Integer)   --> [Integer-Integer].

:- multifile prolog:error_message//1.

prolog:error_message(syntax_error(flatzinc(Message))) -->
    [ '~s'-[Message] ].
