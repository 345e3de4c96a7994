oxbow_library(eval host.cc limits.cc timestamp.cc type.cc value.cc)
target_link_libraries(oxbow_eval PUBLIC oxbow::syntax)

add_subdirectory(codec)
add_subdirectory(alloy)
add_subdirectory(alloy/config)
add_subdirectory(alloy/catalog)
add_subdirectory(bloblang)
