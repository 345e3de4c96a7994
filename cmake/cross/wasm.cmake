# WebAssembly, with the Emscripten that `./dev wasm` installs.

cmake_path(SET prefix NORMALIZE ${CMAKE_CURRENT_LIST_DIR}/../../build/emscripten)
file(GLOB toolchain ${prefix}/lib/emscripten-*/cmake/Modules/Platform/Emscripten.cmake)
include(${toolchain})
set(CMAKE_CXX_FLAGS_INIT -fwasm-exceptions)
