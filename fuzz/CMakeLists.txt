# The tests and the benchmarks share the generators and the properties.
oxbow_library(properties program_generator.cc properties/parsing.cc properties/printing.cc)
target_link_libraries(oxbow_properties PUBLIC oxbow::workspace)

if(OXBOW_BUILD_FUZZERS)
  add_executable(fuzz_parse parse_fuzzer.cc)
  target_link_libraries(fuzz_parse PRIVATE oxbow::properties)
  target_link_options(fuzz_parse PRIVATE -fsanitize=fuzzer)
endif()
