# The tests share the generators, the properties and the targets.
oxbow_library(properties
  expression_generator.cc program_generator.cc targets.cc
  properties/decoding.cc properties/evaluating.cc properties/operators.cc properties/parsing.cc
  properties/printing.cc)
target_link_libraries(oxbow_properties PUBLIC oxbow::workspace)

if(OXBOW_BUILD_FUZZERS)
  add_executable(oxbow_fuzzer fuzzer.cc)
  target_link_libraries(oxbow_fuzzer PRIVATE oxbow::properties)
  target_link_options(oxbow_fuzzer PRIVATE -fsanitize=fuzzer)
endif()
