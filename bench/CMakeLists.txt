find_package(benchmark REQUIRED)

# Each source is a program: phases.cc is bench_phases.
add_custom_target(oxbow_benchmarks)
get_property(layers GLOBAL PROPERTY OXBOW_LAYERS)
list(REMOVE_ITEM layers oxbow_fuzz)
file(GLOB sources CONFIGURE_DEPENDS [a-z]*.cc)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(bench_${name} ${source})
  target_include_directories(bench_${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(bench_${name} PRIVATE ${layers})
  add_dependencies(oxbow_benchmarks bench_${name})
endforeach()
target_link_libraries(bench_lsp PRIVATE benchmark::benchmark)
target_link_libraries(bench_phases PRIVATE benchmark::benchmark)

if(OXBOW_LINKS_STATICALLY)
  target_link_options(bench_expressions PRIVATE -static) # As oxbow is, and its peer.
  target_link_options(bench_peers PRIVATE -static) # A child's peak memory is at least its parent's.
endif()
