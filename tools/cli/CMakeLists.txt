# Apart from `main`, so that the generator of the man page can read the commands too.
oxbow_library(commands
  batch.cc changes.cc check_command.cc console.cc convert_command.cc edit_commands.cc edit_run.cc eval_command.cc
  flags.cc format_command.cc get_command.cc graph_command.cc input_flags.cc
  lsp_command.cc mapping_command.cc tree_command.cc)
target_link_libraries(oxbow_commands PUBLIC oxbow::check oxbow::edit oxbow::lsp oxbow::workspace)

add_executable(oxbow arguments.cc main.cc)
target_link_libraries(oxbow PRIVATE oxbow::commands CLI11::CLI11)
target_precompile_headers(oxbow REUSE_FROM oxbow_precompiled)
set_source_files_properties(arguments.cc PROPERTIES COMPILE_DEFINITIONS OXBOW_VERSION="${PROJECT_VERSION}")

if(OXBOW_LINKS_STATICALLY)
  # Fewer segments make for fewer page faults at start-up.
  target_link_options(oxbow PRIVATE -static LINKER:--gc-sections LINKER:-z,noseparate-code)
endif()

install(TARGETS oxbow)
