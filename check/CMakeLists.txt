add_library(oxbow_check INTERFACE)
add_library(oxbow::check ALIAS oxbow_check)

add_subdirectory(bloblang)
