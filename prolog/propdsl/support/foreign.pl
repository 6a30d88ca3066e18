:- module(propdsl_foreign,
          [ core_file/1,                % -File
            new_handle/4,               % +AcceptedSize, -Blob, -Table, -Log
            accept_size/2,              % +Handle, -Result
            collection_is_due/0,
            note_collection/0,
            post_goals/3,               % +Handle, +Goals, -Result
            replay_goals/4,             % +Handle, +Goals, +Vars, -Result
            post_entailed/3,            % +Handle, +Goals, -Result
            set_deferring/3,            % +Handle, +Boolean, -Result
            is_primitive/2,             % +Name, +Arity
            assign/4,                   % +Handle, +Attribute, +Integer, -Result
            merge/5,                    % +Handle, +From, +Into, -Smaller, -Result
            retire_propagators/3,       % +Handle, +Attribute, -Result
            ask_bounds/4,               % +Handle, +Attribute, -Lo-Hi, -Result
            ask_ranges/4,               % +Handle, +Attribute, -Ranges, -Result
            ask_size/4,                 % +Handle, +Attribute, -Size, -Result
            ask_degree/4,               % +Handle, +Attribute, -Degree, -Result
            ask_owner/3,                % +Handle, +Attribute, -Result
            start_search/5,             % +Handle, +Phases, +Options, -Level, -Result
            next_event/4,               % +Run, +Allowed, -Event, -Result
            next_event/6,               % +Run, +Allowed, +Template, -Binding, -Event, -Result
            record_narrowing/2,         % +Run, -Result
            make_template/3,            % +Run, -Template, -Result
            read_flatzinc_items/3,      % +ByteStream, +Signatures, -Items
            compile_description/3,      % +Description, +Effort, -Compiled
            description_usage/3,        % +Compiled, -Groups, -Structures
            survey_tree/3,              % -Rows, +Handle, -Result
            take_runs/3,                % -Runs, +Handle, -Result
            expect_names/0,
            write_model/3,              % +Domains, +Constraints, -Model
            free_model/1,               % +Model
            is_relaxation/1,            % +Model
            thread_totals/1             % -Statistics
          ]).

/** <module> Loading the C library

Each predicate is described where it is defined, in c/swipl/, and their common last argument in
c/swipl/bridge.h. The library is taken from the folder that the environment variable PROPDSL_BUILD
names, else from build/ in a checkout, else from lib/<arch>/ in an installed pack.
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

:- use_foreign_library(propdsl_foreign(propdsl_core)).

%!  core_file(-File:atom) is det.
%
%   File is the C library. The compiled indexicals are in a folder beside it.

core_file(File) :-
    absolute_file_name(propdsl_foreign(propdsl_core), File, [file_type(executable), access(read)]).
