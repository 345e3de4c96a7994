find_package(GTest REQUIRED)

add_executable(oxbow_tests)
oxbow_sources(oxbow_tests tests EXCEPT compatibility/programs)
get_property(layers GLOBAL PROPERTY OXBOW_LAYERS)
target_link_libraries(oxbow_tests PRIVATE ${layers} GTest::gmock GTest::gtest_main)
target_compile_definitions(oxbow_tests PRIVATE
  OXBOW_SOURCE_DIR="${PROJECT_SOURCE_DIR}" OXBOW_BINARY="$<TARGET_FILE:oxbow>"
  OXBOW_EXAMPLE_HOST="$<TARGET_FILE:example_host>" OXBOW_EXAMPLE_REWRITE="$<TARGET_FILE:example_rewrite>")
add_dependencies(oxbow_tests oxbow example_lint example_host example_rewrite)

# Programs written against earlier releases, which must build and run as they are.
foreach(name fleet host rewrite)
  string(TOUPPER ${name} upper)
  add_executable(released_${name} compatibility/programs/${name}.cc)
  target_link_libraries(released_${name} PRIVATE oxbow::oxbow)
  target_compile_definitions(oxbow_tests PRIVATE OXBOW_RELEASED_${upper}="$<TARGET_FILE:released_${name}>")
  add_dependencies(oxbow_tests released_${name})
endforeach()

# The tests' own code takes far longer to optimise than to run.
target_compile_options(oxbow_tests PRIVATE -O0)
target_precompile_headers(oxbow_tests PRIVATE <gmock/gmock.h> ${OXBOW_USUAL_HEADERS})

add_test(NAME oxbow_tests COMMAND oxbow_tests --gtest_brief=1)
add_test(NAME includes COMMAND ${CMAKE_COMMAND} -P ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake)
add_test(NAME links COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/docs/links)
add_test(NAME conformance COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/conformance/run $<TARGET_FILE:oxbow>)
