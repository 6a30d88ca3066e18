:- module(propdsl_tabling, []).
:- use_module(adoption, [adopt/1]).
:- use_module(attribute, [entries_in/3, entry_goal/2, has_domain/1, portable_attribute/4]).
:- use_module(entailed, [is_entailed/1]).
:- use_module(query, [var_ranges/2]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [list_to_set/2]).

/** <module> Constrained calls and answers in tables

Since version 9.3.24 a table takes attributed variables, and compares their attributes as terms.
Ours hold an index and a history, so no two calls would be variants, and a left recursion would
never end. Tabling has no hook for this. So its lookups are wrapped, and for their duration each
variable has an attribute that says only its domain and the constraints that are not entailed.
*/

:- public as_variants/3.

%   lookup(?Head, ?Term, ?Role): Head finds Term in a table, or adds it.

lookup('$tbl_variant_table'(_, Call, _, _, _, _),          Call,   call).
lookup('$tbl_moded_variant_table'(_, Call, _, _, _, _),    Call,   call).
lookup('$tbl_abstract_table'(_, Call, _, _, _, _),         Call,   call).
lookup('$tbl_existing_variant_table'(_, Call, _, _, _),    Call,   call).
lookup('$tbl_wkl_add_answer'(_, Answer, _, _),             Answer, answer).

wrap_lookups :-
    forall(( tables_take_attributes,
             lookup(Head, Term, Role),
             current_predicate(_, system:Head)
           ),
           '$wrap_predicate'(system:Head, propdsl, _, Lookup,
                             (   term_attvars(Term, [])
                             ->  Lookup
                             ;   propdsl_tabling:as_variants(Role, Term, Lookup)
                             ))).

tables_take_attributes :-
    put_attr(X, propdsl_tabling, probe),
    setup_call_cleanup(trie_new(Trie),
                       catch(trie_insert(Trie, key(X), value), error(type_error(_, _), _), fail),
                       trie_destroy(Trie)).

:- initialization(wrap_lookups, now).

as_variants(Role, Term, Lookup) :-
    constrained_variables(Term, Reached),
    adopt(Reached),
    constrained_variables(Term, Vars),
    maplist(attribute, Vars, Own),
    ( Role == call -> maplist(make_permanent, Own) ; true ),
    maplist(portable, Vars, Portable),
    maplist(put_attribute, Vars, Portable),
    call(Lookup),
    maplist(put_attribute, Vars, Own).

constrained_variables(Term, Vars) :-
    term_attvars(Term, Reached),
    include(has_domain, Reached, Vars).

attribute(X, Attribute) :-
    get_attr(X, propdsl, Attribute).

put_attribute(X, Attribute) :-
    put_attr(X, propdsl, Attribute).

%   An answer binds all variables that its call reaches, and a discarded one has no true value.

make_permanent(Attribute) :-
    setarg(3, Attribute, user).

portable(X, Attribute) :-
    var_ranges(X, Ranges),
    attribute(X, Own),
    entries_in(Own, Entries, []),
    include(still_constrains, Entries, Live),
    list_to_set(Live, Distinct),
    portable_attribute(X, Ranges, Distinct, Attribute).

still_constrains(Entry) :-
    entry_goal(Entry, Goal),
    \+ is_entailed(Goal).
