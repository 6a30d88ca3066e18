:- module(propdsl_idx_slips,
          [ comment_slips/3,            % +Tokens, +Comments, -Slips
            definition_slips/2,         % +Parsed, -Slips
            print_slips/2               % +File, +Slips
          ]).
:- use_module(library(lists), [append/3, member/2, nextto/3]).
:- use_module(ast, [node/2]).
:- use_module(lexicon, [tokens/3]).

/** <module> Text that is valid, but hardly what its writer means

A slip is slip(Cause, Line, Column). It draws a warning, and the text is taken as it is.
*/

%!  comment_slips(+Tokens:list(pair), +Comments:list(pair), -Slips:list) is det.
%
%   Slips are the comments that follow an operand and read as the rest of an expression:
%   `%` is a remainder in C, and `//` a division in Prolog.

comment_slips(Tokens, Comments, Slips) :-
    findall(slip(comment_as_operator(Opener), Line, Column),
            ( member(line_comment(Opener, Text)-file(_, Line, Column, _), Comments),
              once(( nextto(Last-file(_, Line, _, _), Next-file(_, Later, _, _), Tokens),
                     ( Later > Line ; Next == end_of_file )
                   )),
              ends_operand(Last),
              Next \== '{',
              reads_as_code(Text, Tokens)
            ),
            Slips).

reads_as_code(Text, Known) :-
    catch(tokens(comment, Text, Tokens), error(syntax_error(_), _), fail),
    Tokens = [First-_, Second-_|_],
    (   First = name(_)
    ->  memberchk(First-_, Known)
    ;   First = keyword(_)
    ->  Second == '('
    ;   memberchk(First, [number(_), '(', -])
    ),
    \+ ( nextto(Left-_, Right-_, Tokens), ends_operand(Left), is_atomic_operand(Right) ),
    \+ ( member(name(Name)-_, Tokens), \+ memberchk(name(Name)-_, Known) ).

ends_operand(Token) :-
    ( is_atomic_operand(Token) -> true ; memberchk(Token, [')', ']']) ).

is_atomic_operand(name(_)).
is_atomic_operand(number(_)).

%!  definition_slips(+Parsed:list, -Slips:list) is det.
%
%   Slips are those in the definitions of parser.pl.

definition_slips(Parsed, Slips) :-
    findall(slip(Cause, Line, Column),
            ( append(Earlier, [Definition|_], Parsed),
              slip(Definition, Earlier, Cause, file(_, Line, Column, _))
            ),
            All),
    sort(All, Slips).

slip(def(Name-At, Parameters, _), Earlier, same_predicate(Other, Name), At) :-
    member(def(Other-_, Others, _), Earlier),
    Other \== Name,
    downcase_atom(Name, Lower),
    downcase_atom(Other, Lower),
    findall(Type, member(Type-_, Parameters), Types),
    findall(Type, member(Type-_, Others), Types).
slip(def(_, Parameters, Parts), _, hidden_parameter(Name), At) :-
    loop(Parts, _, Name-At, _, _),
    memberchk(_-(Name-_), Parameters).
slip(def(_, _, Parts), _, Cause, At) :-
    node(Parts, Expression-At),
    expression_slip(Expression, Cause).
slip(def(_, _, Parts), _, low_index(Array, Low), At) :-
    loop(Parts, _, Name-_, apply('..', [From, _])-_, Body),
    literal(From, Low),
    Low < 1,
    \+ ( node(Body, apply(Operator, Operands)),
         memberchk(Operator, [=, '!=', <, <=, >, >=, memberOf]),
         memberchk(name(Name)-_, Operands)
       ),
    node(Body, index(Array, name(Name)-_)-At).
slip(def(_, _, Parts), _, infinite_loop, At) :-
    loop(Parts, Kind, _, Set-At, _),
    Kind \== filter,
    is_infinite(Set).
slip(def(_, _, Parts), _, infinite_product, At) :-
    node(Parts, apply(*, Factors)-At),
    member(Set-_, Factors),
    is_infinite(Set),
    \+ ( node(Parts, apply(memberOf, [_, _-At])),
         member(Other-_, Factors),
         \+ is_infinite(Other)
       ).

loop(Parts, forall, Name, Set, Body) :-
    node(Parts, forall(Name, Set, Body)).
loop(Parts, Kind, Name, Set, Body) :-
    node(Parts, over(Kind, Name, Set, Body)).

expression_slip(index(Array, Index), low_index(Array, Low)) :-
    literal(Index, Low),
    Low < 1.
expression_slip(apply(Operator, [_, Divisor]), zero_divisor) :-
    memberchk(Operator, [/, mod]),
    literal(Divisor, 0).
expression_slip(apply('..', [From, To]), empty_range) :-
    (   ( From = constant(sup)-_ ; To = constant(inf)-_ )
    ;   literal(From, Low),
        literal(To, High),
        High < Low
    ).

literal(number(Integer)-_, Integer).
literal(apply(-, [number(Magnitude)-_])-_, Integer) :-
    Integer is -Magnitude.

is_infinite(constant(univ)).
is_infinite(apply('..', [From-_, To-_])) :-
    ( From == constant(inf) -> true ; To == constant(sup) ).

%!  print_slips(+File:atom, +Slips:list) is det.

print_slips(File, Slips) :-
    forall(member(slip(Cause, Line, Column), Slips),
           print_message(warning, propdsl(indexical_slip(Cause, File:Line:Column)))).

:- multifile prolog:message//1.

prolog:message(propdsl(indexical_slip(Cause, Place))) -->
    [ url(Place), ': ' ],
    cause(Cause).

cause(comment_as_operator(Opener)) -->
    { memberchk(Opener-Advice, ['%'-'a remainder is `mod`', (//)-'a quotient is `/`']) },
    [ '`~w` starts a comment, so the rest of this line is ignored; ~w'-[Opener, Advice] ].
cause(low_index(Array, Index)) -->
    [ '`~w` has no index ~d; arrays are indexed from 1'-[Array, Index] ].
cause(zero_divisor) -->
    [ 'a division by 0 has no value' ].
cause(empty_range) -->
    [ 'this range is empty; the lower end comes first' ].
cause(infinite_loop) -->
    [ 'a loop through an infinite set has no value' ].
cause(infinite_product) -->
    [ 'a product with an infinite set has no value, except after `memberOf` with a finite one' ].
cause(hidden_parameter(Name)) -->
    [ 'this loop hides the parameter `~w`'-[Name] ].
cause(same_predicate(Earlier, Later)) -->
    [ '~w and ~w become one predicate, which posts only ~w'-[Earlier, Later, Earlier] ].
