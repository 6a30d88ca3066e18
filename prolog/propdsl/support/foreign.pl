:- module(propdsl_foreign,
          [ core_file/1,                % -File
            gmp_include_folder/1,       % -Folder
            new_handle/5,               % +AcceptedSize, +Earlier, -Blob, -Table, -Log
            heap_bytes/2,               % +Blob, -Bytes
            accept_size/3,              % +Handle, +LeastSize, -Result
            thread_work/1,              % -Work
            collection_is_due/0,
            note_collection/0,
            post_goals/3,               % +Handle, +Goals, -Result
            adopt_components/3,         % +Handle, +Vars, -Result
            read_component/5,           % +Roots, -Vars, -Primitives, +Handle, -Result
            trim_history/3,             % +Handle, +Attribute, -Result
            compact_trail/3,            % +Handle, +Choice, -Result
            post_entailed/3,            % +Handle, +Goals, -Result
            set_mode/4,                 % +Mode, +Boolean, +Handle, -Result
            is_primitive/2,             % +Name, +Arity
            assign/4,                   % +Handle, +Attribute, +Integer, -Result
            unify_all/3,                % +Handle, +Attributes, -Result
            retire_propagators/3,       % +Handle, +Attribute, -Result
            ask_bounds/4,               % +Handle, +Attribute, -Lo-Hi, -Result
            ask_ranges/4,               % +Handle, +Attribute, -Ranges, -Result
            ask_size/4,                 % +Handle, +Attribute, -Size, -Result
            ask_degree/4,               % +Handle, +Attribute, -Degree, -Result
            ask_propagators/4,          % +Handle, +Attribute, -Propagators, -Result
            ask_owner/3,                % +Handle, +Attribute, -Result
            start_search/5,             % +Handle, +Phases, +Options, -Level, -Result
            next_event/4,               % +Run, +Bounds, -Event, -Result
            next_event/6,               % +Run, +Bounds, +Template, -Binding, -Event, -Result
            record_narrowing/2,         % +Run, -Result
            engage_assistant/4,         % +Run, +Description, -Assistant, -Result
            dismiss_assistant/1,        % +Assistant
            make_template/3,            % +Run, -Template, -Result
            read_flatzinc_items/3,      % +ByteStream, +Signatures, -Items
            compile_description/3,      % +Description, +Effort, -Compiled
            description_usage/3,        % +Compiled, -Groups, -Structures
            start_census/1,             % +Compiled
            census_counts/3,            % +Compiled, -ByPriority, -Names
            survey_tree/3,              % -Rows, +Handle, -Result
            take_runs/3,                % -Runs, +Handle, -Result
            expect_names/0,
            write_model/3,              % +Domains, +Constraints, -Model
            write_commission/5,         % +Model, +Goal, +Purpose, -Files, -Bytes
            free_model/1,               % +Model
            is_relaxation/1,            % +Model
            new_learner/3,              % +Model, +ByteLimit, -Learner
            ask_learner/4,              % +Learner, +Assumptions, +Work, -Answer
            learner_values/3,           % +Learner, +Variables, -Values
            free_learner/1,             % +Learner
            new_portfolio/4,            % +Model, +Goal, +Settings, -Portfolio
            run_portfolio/3,            % +Portfolio, +Work, -Event
            portfolio_values/3,         % +Portfolio, +Operands, -Values
            portfolio_standing/3,       % +Portfolio, -Bound, -Counts
            free_portfolio/1,           % +Portfolio
            thread_totals/1             % -Statistics
          ]).
:- use_module(isolation, []).
:- use_module(shared_objects, [open_object/4]).

/** <module> Loading the C library

Each predicate is described where it is defined, in c/swipl/, and their common last argument in
c/swipl/bridge.h. The library is taken from the folder that the environment variable PROPDSL_BUILD
names, else from build/ in a checkout, else from lib/<arch>/ in an installed pack.

It runs only in the version of SWI-Prolog that it was built for. In another it could load and give
wrong answers, since the types of the foreign interface change.
*/

:- multifile user:file_search_path/2.

user:file_search_path(propdsl_foreign, Folder) :-
    getenv('PROPDSL_BUILD', Folder).
user:file_search_path(propdsl_foreign, Folder) :-
    module_property(propdsl_foreign, file(File)),
    file_directory_name(File, Here),
    current_prolog_flag(arch, Arch),
    (   Place = build
    ;   atom_concat('lib/', Arch, Place)
    ),
    atomic_list_concat([Here, '/../../../', Place], Folder).

%!  core_file(-File:atom) is det.
%
%   File is the C library. The compiled indexicals are in a folder beside it.
%
%   @throws propdsl_build(missing, Remedy) if there is none.

core_file(File) :-
    (   absolute_file_name(propdsl_foreign(propdsl_core), Found,
                           [file_type(executable), access(read), file_errors(fail)])
    ->  File = Found
    ;   build_error(missing)
    ).

:- dynamic core_handle/1.
:- volatile core_handle/1.

load_core :-
    ( core_handle(_) -> true ; install_core ).

% The compiled indexicals need the library's symbols to be global.
install_core :-
    catch(open_object(propdsl_core, core_file, [global], Handle),
          error(shared_object(open, Message), _),
          build_error(unloadable(Message))),
    must_be_for_this_version(Handle),
    call_shared_object_function(Handle, install_propdsl_core),
    assertz(core_handle(Handle)).

must_be_for_this_version(Handle) :-
    current_prolog_flag(version, Running),
    (   call_shared_object_function(Handle, install_propdsl_version)
    ->  built_for(Built),
        ( Built == Running -> true ; build_error(other_version(Built, Running)) )
    ;   build_error(outdated)
    ).

% Not an error/2 term, after which loading would go on.
build_error(Fault) :-
    remedy(Remedy),
    throw(propdsl_build(Fault, Remedy)).

remedy(Remedy) :-
    module_property(propdsl_foreign, file(File)),
    absolute_file_name('../../..', Top, [relative_to(File)]),
    (   '$pack':pack(Pack, Directory),
        same_file(Directory, Top)
    ->  format(atom(Remedy), 'swipl -g "pack_rebuild(~q)" -t halt', [Pack])
    ;   atom_concat(Top, '/tools/build', Remedy)
    ).

:- multifile prolog:message//1.

prolog:message(propdsl_build(Fault, Remedy)) -->
    build_fault(Fault),
    [ nl, 'To rebuild it, run: ~w'-[Remedy] ].

build_fault(missing) -->
    [ 'The C library of propdsl is not built'-[] ].
build_fault(outdated) -->
    [ 'The C library of propdsl was built from an earlier version of propdsl'-[] ].
build_fault(unloadable(Message)) -->
    [ 'The C library of propdsl does not load in this SWI-Prolog: ~w'-[Message] ].
build_fault(other_version(Built, Running)) -->
    [ 'The C library of propdsl was built for SWI-Prolog '-[] ], version_number(Built),
    [ ', and this is version '-[] ], version_number(Running).

version_number(Number) -->
    { Major is Number // 10000, Minor is Number // 100 mod 100, Patch is Number mod 100 },
    [ '~d.~d.~d'-[Major, Minor, Patch] ].

:- load_core.
:- initialization(load_core, restore_state).
