# The tests share the generators, the properties and the targets.
oxbow_library(properties
  bloblang_syntax_generator.cc component_generator.cc expression_generator.cc host_generator.cc program_generator.cc
  properties/checking.cc properties/decoding.cc properties/editing.cc properties/editor.cc properties/evaluating.cc
  properties/hosting.cc properties/library_laws.cc properties/mapping.cc properties/operators.cc
  properties/parsing.cc properties/printing.cc properties/serving.cc runnable_mapping_generator.cc targets.cc)
target_link_libraries(oxbow_properties PUBLIC oxbow::check oxbow::edit oxbow::lsp oxbow::workspace)

if(OXBOW_BUILD_FUZZERS)
  add_executable(oxbow_fuzzer fuzzer.cc)
  target_link_libraries(oxbow_fuzzer PRIVATE oxbow::properties)
  target_link_options(oxbow_fuzzer PRIVATE -fsanitize=fuzzer)
endif()
