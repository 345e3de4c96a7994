# One raw string literal compiles far faster than an array of numbers. Editing alloy.json reruns CMake.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS alloy.json)
file(READ alloy.json catalog_json)
configure_file(built_in.cc.in built_in.cc @ONLY)

target_sources(oxbow_catalog PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/built_in.cc)
