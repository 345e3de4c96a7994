# The tests share the generators, the properties and the targets.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_generator.cc properties/*.cc)
oxbow_library(properties targets.cc ${sources})
target_link_libraries(oxbow_properties PUBLIC oxbow::check oxbow::edit oxbow::lsp oxbow::workspace)

if(OXBOW_BUILD_FUZZERS)
  add_executable(oxbow_fuzzer fuzzer.cc)
  target_link_libraries(oxbow_fuzzer PRIVATE oxbow::properties)
  target_link_options(oxbow_fuzzer PRIVATE -fsanitize=fuzzer)
endif()
