# The tests share the generators, the properties and the targets. The product does not need them.
set_target_properties(oxbow_fuzz PROPERTIES EXCLUDE_FROM_ALL ON)

if(OXBOW_BUILD_FUZZERS)
  add_executable(oxbow_fuzzer fuzzer.cc)
  target_include_directories(oxbow_fuzzer PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(oxbow_fuzzer PRIVATE oxbow_fuzz)
  target_link_options(oxbow_fuzzer PRIVATE -fsanitize=fuzzer)
endif()
