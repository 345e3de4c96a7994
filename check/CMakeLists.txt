oxbow_library(check check.cc fix.cc ignores.cc report.cc time_layout.cc)
target_include_directories(oxbow_check SYSTEM PRIVATE ${CODECS_INCLUDE_DIRS})
target_compile_definitions(oxbow_check PRIVATE OXBOW_VERSION="${PROJECT_VERSION}")
target_link_libraries(oxbow_check PUBLIC oxbow::eval PRIVATE ${CODECS_LDFLAGS} Threads::Threads)

add_subdirectory(alloy)
add_subdirectory(bloblang)
