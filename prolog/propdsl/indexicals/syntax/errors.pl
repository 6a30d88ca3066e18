:- module(propdsl_idx_errors,
          [ refuse/2,                   % +Cause, +Position
            type_text/2                 % +Type, -Text
          ]).
:- use_module(library(apply), [maplist/3]).

/** <module> Why an indexical file is refused
*/

%!  refuse(+Cause, +Position) is det.
%
%   Throws the error for Cause at Position, a term file(File, Line, Column, CharNo).

refuse(Cause, Position) :-
    throw(error(syntax_error(indexical(Cause)), Position)).

%!  type_text(+Type, -Text:atom) is det.
%
%   Text is Type as it is written in a file.

type_text(array(Base), Text) :-
    !,
    atom_concat(Base, '[]', Text).
type_text(Base, Base).

:- multifile prolog:error_message//1.

prolog:error_message(syntax_error(indexical(Cause))) -->
    (   syntax_cause(Cause)
    ->  []
    ;   [ 'Type error: ' ],
        type_cause(Cause)
    ->  []
    ;   [ 'Error in a definition: ' ],
        definition_cause(Cause)
    ).

syntax_cause(character(Code)) -->
    { format(atom(Point), 'U+~|~`0t~16R~4+', [Code]) },
    (   { code_type(Code, cntrl) }
    ->  [ 'Syntax error: the control character ~w'-[Point] ]
    ;   [ 'Syntax error: the character `~c` (~w)'-[Code, Point] ]
    ),
    [ ' is not part of the language' ].
syntax_cause(open_comment) -->
    [ 'Syntax error: this comment is never closed' ].
syntax_cause(expected(Wanted, Found)) -->
    [ 'Syntax error: expected ' ], token(Wanted), [ ', found ' ], token(Found),
    ( { advice(Wanted, Found, Advice) } -> [ '; ~w'-[Advice] ] ; [] ).
syntax_cause(misspelt(Foreign, Advice)) -->
    [ 'Syntax error: `~w` is not part of the language; write ~w'-[Foreign, Advice] ].
syntax_cause(after_comment(Cause, Opener, Line)) -->
    syntax_cause(Cause),
    { memberchk(Opener-Operator, ['%'-mod, (//)-(/)]) },
    [ '; in line ~d, `~w` starts a comment: write `~w`'-[Line, Opener, Operator] ].
syntax_cause(chained_comparison) -->
    [ 'Syntax error: comparisons do not chain; use `and` or parentheses' ].
syntax_cause(too_deep(Limit)) -->
    [ 'Syntax error: nested more than ~d deep'-[Limit] ].
syntax_cause(long_number(Limit)) -->
    [ 'Syntax error: a number has at most ~d digits'-[Limit] ].

advice(a('an instruction'), keyword(Accessor), Advice) :-
    memberchk(Accessor, [val, dom, min, max]),
    format(atom(Advice), 'write `X in Set;`, not `~w(X) in Set;`', [Accessor]).
advice(a('an expression'), keyword(forall), 'write `and(i in Set)(Bool)`').
advice(in, =, 'write `X in {c};`').
advice(in, '(', 'a constraint is invoked by `post(C(...));`').
advice(:=, =, 'a local is declared as in `int n := 1;`').
advice(Wanted, keyword(in), 'as a test, write `memberOf`') :-
    memberchk(Wanted, [')', '}', ;]).

token(a(Phrase))      --> !, [ '~w'-[Phrase] ].
token(end_of_file)    --> !, [ 'the end of the file' ].
token(name(Name))     --> !, [ '`~w`'-[Name] ].
token(number(Number)) --> !, [ '`~d`'-[Number] ].
token(keyword(Word))  --> !, [ 'the reserved word `~w`'-[Word] ].
token(Symbol)         --> [ '`~w`'-[Symbol] ].

type_cause(mismatch(Wanted, Found)) -->
    { maplist(type_text, [Wanted, Found], Texts) },
    [ 'expected ~w, found ~w'-Texts ],
    hint(Wanted, Found).
type_cause(operands(Operator, Types)) -->
    { types_text(Types, Text) },
    [ '`~w` does not apply to (~w)'-[Operator, Text] ],
    (   { memberchk(vint, Types) }
    ->  hint(int, vint)
    ;   []
    ).
type_cause(not_an_array(Name)) -->
    [ '`~w` is not an array'-[Name] ].
type_cause(undeclared(Name)) -->
    [ '`~w` is not declared'-[Name] ].
type_cause(no_overload(Name, Given, Signatures)) -->
    { types_text(Given, Text) },
    [ '~w does not take (~w); it takes '-[Name, Text] ],
    signatures(Signatures).
type_cause(ambiguous(Name, Given, Signatures)) -->
    { types_text(Given, Text) },
    [ '~w(~w) is ambiguous; it may mean '-[Name, Text] ],
    signatures(Signatures).

hint(int, vint) --> !, [ '; read a variable with min, max, val or dom' ].
hint(set, vint) --> !, [ '; the values of a variable are its dom' ].
hint(set, int)  --> !, [ '; braces make a set of one integer' ].
hint(int, bool) --> !, [ '; b2i converts it' ].
hint(_, _)      --> [].

signatures([Types|Others]) -->
    { types_text(Types, Text) },
    [ '(~w)'-[Text] ],
    (   { Others == [] }
    ->  []
    ;   [ ' or ' ],
        signatures(Others)
    ).

types_text(Types, Text) :-
    maplist(type_text, Types, Texts),
    atomic_list_concat(Texts, ', ', Text).

definition_cause(unknown_constraint(Name)) -->
    [ 'no constraint is named ~w, in this file or in the library'-[Name] ].
definition_cause(other_case(Name, Known)) -->
    [ 'no constraint is named ~w; write ~w'-[Name, Known] ].
definition_cause(unknown_propagator(Name, Id)) -->
    [ '~w has no propagator `~w`'-[Name, Id] ].
definition_cause(no_propagator(Name)) -->
    [ '~w needs at least one propagator'-[Name] ].
definition_cause(no_checker(Name)) -->
    [ '~w has no checker, which entailed, satisfiable and check need'-[Name] ].
definition_cause(second_checker(Name)) -->
    [ '~w already has a checker for these argument types'-[Name] ].
definition_cause(second_propagator(Name, Id)) -->
    [ '~w already has a propagator `~w`'-[Name, Id] ].
definition_cause(second_parameter(Name)) -->
    [ 'two parameters are named `~w`'-[Name] ].
definition_cause(lower_case_variable(Name)) -->
    [ '`~w` is a decision variable, so it must start with an upper-case letter'-[Name] ].
definition_cause(upper_case_constant(Name)) -->
    [ '`~w` is a constant, so it must start with a lower-case letter'-[Name] ].
definition_cause(recursive(Name, Limit)) -->
    [ '~w is recursive, or its invocations nest more than ~d deep'-[Name, Limit] ].
definition_cause(too_large(Name)) -->
    [ '~w is too large once its invocations are inlined'-[Name] ].
