# A project of its own, which knows oxbow only as an installed package. `../try` builds it.
cmake_minimum_required(VERSION 3.22)
project(rewrite LANGUAGES CXX)

find_package(oxbow REQUIRED)
add_executable(rewrite rewrite.cc)
target_link_libraries(rewrite PRIVATE oxbow::oxbow)
