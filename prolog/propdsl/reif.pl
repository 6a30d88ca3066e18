:- module(propdsl_reif,
          [ (#=)/3,                     % ?X, ?Y, ?Truth
            (#\=)/3,                    % ?X, ?Y, ?Truth
            (#<)/3,                     % ?X, ?Y, ?Truth
            (#=<)/3,                    % ?X, ?Y, ?Truth
            (#>)/3,                     % ?X, ?Y, ?Truth
            (#>=)/3                     % ?X, ?Y, ?Truth
          ]).
:- set_prolog_flag(emulated_dialect, swi).
:- use_module('../propdsl', [(#<==>)/2]).
:- reexport(support/operators).
:- autoload(library(error), [type_error/2]).
:- use_module(toplevel/entry_points).

/** <module> Comparisons as conditions for if_/3

The last argument is `true` or `false`. Where the domains decide the comparison, there is one answer
and no choice point. Otherwise `false` comes first, and each answer posts what it says. A comparison
with an undefined part is false.

All raise type_error(bool, Truth) if Truth is bound to anything else.
*/

%!  #=(?X, ?Y, ?Truth:boolean) is nondet.
%
%   ```prolog
%   ?- X in 1..3, #=(X, 2, Truth).
%   Truth = false, X in 1\/3 ;
%   X = 2, Truth = true.
%   ```

#=(X, Y, Truth) :-
    X #= Y #<==> #(Bit),
    truth_bit(Truth, Bit).

%!  #\=(?X, ?Y, ?Truth:boolean) is nondet.
%
%   ```prolog
%   ?- #\=(X, 2, false).
%   X = 2.
%   ```

#\=(X, Y, Truth) :-
    X #\= Y #<==> #(Bit),
    truth_bit(Truth, Bit).

%!  #<(?X, ?Y, ?Truth:boolean) is nondet.
%
%   ```prolog
%   ?- X in 1..3, #<(X, 7, Truth).
%   Truth = true, X in 1..3.
%   ```

#<(X, Y, Truth) :-
    X #< Y #<==> #(Bit),
    truth_bit(Truth, Bit).

%!  #=<(?X, ?Y, ?Truth:boolean) is nondet.
%
%   ```prolog
%   ?- #=<(X, 0, Truth).
%   Truth = false, X in 1..sup ;
%   Truth = true, X in inf..0.
%   ```

#=<(X, Y, Truth) :-
    X #=< Y #<==> #(Bit),
    truth_bit(Truth, Bit).

%!  #>(?X, ?Y, ?Truth:boolean) is nondet.
%
%   ```prolog
%   ?- #>(2^10, 1000, Truth).
%   Truth = true.
%   ```

#>(X, Y, Truth) :-
    X #> Y #<==> #(Bit),
    truth_bit(Truth, Bit).

%!  #>=(?X, ?Y, ?Truth:boolean) is nondet.
%
%   ```prolog
%   ?- #>=(1 // 0, 0, Truth).
%   Truth = false.
%   ```

#>=(X, Y, Truth) :-
    X #>= Y #<==> #(Bit),
    truth_bit(Truth, Bit).

truth_bit(Truth, Bit) :-
    (   var(Truth)
    ->  (   Bit == 0
        ->  Truth = false
        ;   Bit == 1
        ->  Truth = true
        ;   Bit = 0,
            Truth = false
        ;   Bit = 1,
            Truth = true
        )
    ;   Truth == true
    ->  Bit = 1
    ;   Truth == false
    ->  Bit = 0
    ;   type_error(bool, Truth)
    ).
