find_package(benchmark REQUIRED)

foreach(name expressions lsp phases processes workloads)
  add_executable(bench_${name} ${name}.cc)
  target_link_libraries(bench_${name} PRIVATE oxbow::workspace)
endforeach()
target_link_libraries(bench_lsp PRIVATE oxbow::lsp benchmark::benchmark)
target_link_libraries(bench_phases PRIVATE benchmark::benchmark)
target_link_libraries(bench_expressions PRIVATE benchmark::benchmark)
