find_package(GTest REQUIRED)

add_executable(oxbow_tests
  api/eval_test.cc
  cli/eval_test.cc
  cli/format_test.cc
  cli/writing_test.cc
  eval/alloy/catalog_test.cc
  eval/alloy/config_test.cc
  eval/alloy/evaluator_test.cc
  eval/alloy/language_test.cc
  eval/alloy/library_test.cc
  eval/codec/binary_text_test.cc
  eval/codec/duration_test.cc
  eval/codec/json_path_test.cc
  eval/codec/json_test.cc
  eval/codec/number_test.cc
  eval/codec/printf_test.cc
  eval/codec/yaml_test.cc
  fuzz/targets_test.cc
  printer/format_test.cc
  support/cases.cc
  support/sandbox.cc
  syntax/parse_test.cc
  syntax/text_test.cc
  workspace/workspace_test.cc)
target_link_libraries(oxbow_tests PRIVATE oxbow::properties oxbow::oxbow GTest::gmock GTest::gtest_main)
target_compile_definitions(oxbow_tests PRIVATE
  OXBOW_SOURCE_DIR="${PROJECT_SOURCE_DIR}" OXBOW_BINARY="$<TARGET_FILE:oxbow>"
  OXBOW_EXAMPLE_HOST="$<TARGET_FILE:example_host>")
add_dependencies(oxbow_tests oxbow example_host)

# The tests' own code takes far longer to optimise than to run.
target_compile_options(oxbow_tests PRIVATE -O0)
target_precompile_headers(oxbow_tests PRIVATE <gmock/gmock.h>)

add_test(NAME oxbow_tests COMMAND oxbow_tests --gtest_brief=1)
