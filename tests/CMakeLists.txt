find_package(GTest REQUIRED)

add_executable(oxbow_tests
  api/edit_test.cc api/eval_test.cc check/bloblang_test.cc check/check_test.cc check/codes_test.cc
  cli/action_test.cc cli/check_test.cc cli/coverage_test.cc cli/secrets_test.cc
  cli/edit_test.cc cli/embedded_test.cc cli/eval_test.cc cli/format_test.cc
  cli/mapping_test.cc cli/saved_files_test.cc cli/transcripts_test.cc cli/writing_test.cc edit/cases_test.cc
  eval/alloy/catalog_test.cc eval/alloy/config_test.cc eval/alloy/evaluator_test.cc eval/alloy/language_test.cc
  eval/alloy/library_test.cc eval/bloblang/arithmetic_guide_test.cc eval/bloblang/library_test.cc
  eval/bloblang/machine_test.cc eval/bloblang/support.cc eval/codec/binary_text_test.cc eval/codec/duration_test.cc
  eval/codec/json_path_test.cc eval/codec/json_test.cc eval/codec/number_test.cc eval/codec/printf_test.cc
  eval/codec/yaml_test.cc eval/value_test.cc fuzz/targets_test.cc lsp/answers_test.cc lsp/capabilities_test.cc
  lsp/files_test.cc lsp/server_test.cc
  printer/format_test.cc support/cases.cc support/sandbox.cc syntax/bloblang_test.cc syntax/parse_test.cc
  syntax/text_test.cc workspace/document_test.cc workspace/workspace_test.cc)
target_link_libraries(oxbow_tests PRIVATE oxbow::properties oxbow::oxbow GTest::gmock GTest::gtest_main)
target_compile_definitions(oxbow_tests PRIVATE
  OXBOW_SOURCE_DIR="${PROJECT_SOURCE_DIR}" OXBOW_BINARY="$<TARGET_FILE:oxbow>"
  OXBOW_EXAMPLE_HOST="$<TARGET_FILE:example_host>" OXBOW_EXAMPLE_REWRITE="$<TARGET_FILE:example_rewrite>")
add_dependencies(oxbow_tests oxbow example_host example_rewrite)

# The tests' own code takes far longer to optimise than to run.
target_compile_options(oxbow_tests PRIVATE -O0)
target_precompile_headers(oxbow_tests PRIVATE <gmock/gmock.h>)

add_test(NAME oxbow_tests COMMAND oxbow_tests --gtest_brief=1)
