# Also builds on its own, against an installed oxbow: cmake -S examples -B build/examples
if(NOT TARGET oxbow::oxbow)
  cmake_minimum_required(VERSION 3.22)
  project(oxbow_examples LANGUAGES CXX)
  find_package(oxbow REQUIRED)
endif()

foreach(name host lint rewrite)
  add_executable(example_${name} ${name}.cc)
  target_link_libraries(example_${name} PRIVATE oxbow::oxbow)
endforeach()
