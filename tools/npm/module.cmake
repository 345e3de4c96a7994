# Makes the program a WebAssembly module that needs none of Emscripten's JavaScript: src/program.ts runs it.
target_sources(oxbow PRIVATE ${CMAKE_CURRENT_LIST_DIR}/serve.cc)
set_target_properties(oxbow PROPERTIES SUFFIX .wasm)
# Any more than -O1 would run wasm-opt with flags that conda-forge's lacks, so `build` runs it.
target_link_options(oxbow PRIVATE -O1 --profiling-funcs -Wno-version-check -Wno-unused-main
  --no-entry -sSTANDALONE_WASM -sALLOW_MEMORY_GROWTH -sEXPORTED_FUNCTIONS=_OxbowServe LINKER:--export=__main_argc_argv
  # Pages that are never touched cost nothing. With the stack first, an overflow traps and damages no data.
  -sSTACK_SIZE=64MB -sINITIAL_HEAP=4MB LINKER:--stack-first)
