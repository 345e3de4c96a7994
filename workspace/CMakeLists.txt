oxbow_library(workspace
  checking.cc coverage.cc recognition.cc suspects.cc reporting.cc descriptor.cc diff.cc discovery.cc document.cc editing.cc folders.cc grouping.cc ignore.cc
  imported_errors.cc line_matching.cc
  machine_host.cc narrow_edits.cc outside_uses.cc parallel.cc read.cc region.cc replacement.cc settings.cc
  transaction.cc)
target_include_directories(oxbow_workspace SYSTEM PRIVATE ${TOMLPLUSPLUS_INCLUDE_DIR})
target_compile_definitions(oxbow_workspace PRIVATE TOML_ENABLE_FORMATTERS=0)
target_link_libraries(oxbow_workspace PUBLIC oxbow::check oxbow::edit PRIVATE Threads::Threads)

add_subdirectory(embedded)
