add_executable(example_host host.cc)
target_link_libraries(example_host PRIVATE oxbow::oxbow)
