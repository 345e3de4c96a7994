# The language, warnings, optimisation and sanitizers of every target.

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

# -O3 and link-time optimisation measured no faster, and take longer to compile.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_compile_definitions(OXBOW_VERSION="${PROJECT_VERSION}")

# Designated initializers leave out fields on purpose.
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wno-missing-field-initializers)
if(CMAKE_SIZEOF_VOID_P EQUAL 4)
  # An offset added to an iterator becomes signed there. It always fits, as a file has at most 256 MiB.
  add_compile_options(-Wno-sign-conversion)
endif()
add_compile_options(-ffunction-sections -fdata-sections)
if(NOT CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86|x86_64|amd64|AMD64)$")
  # As on x86-64, where the tests run: a fused multiply-add rounds otherwise, and Arm's `char` has no sign.
  add_compile_options(-ffp-contract=off -fsigned-char)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # GCC bug 105329: a false alarm inside std::string.
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  add_compile_options(-Wno-deprecated-declarations) # libstdc++ 12's own stable_sort sets it off.
endif()
if(OXBOW_WARNINGS_AS_ERRORS)
  add_compile_options(-Werror)
endif()

if(OXBOW_SANITIZERS)
  add_compile_options(-fsanitize=${OXBOW_SANITIZERS} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${OXBOW_SANITIZERS})
endif()
if(OXBOW_BUILD_FUZZERS)
  # Tracing comparisons costs a third of the speed; the generators and the dictionary stand in for it.
  add_compile_options(-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
  add_link_options(-fsanitize=fuzzer-no-link)
endif()

# Most files spend half their compile time on the standard headers, so these are compiled once.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/precompiled.cc CONTENT "")
add_library(oxbow_precompiled OBJECT ${PROJECT_BINARY_DIR}/precompiled.cc)
set(OXBOW_USUAL_HEADERS <algorithm> <array> <cmath> <deque> <filesystem> <functional> <map> <memory> <mutex> <optional>
  <ranges> <set> <span> <stdexcept> <string> <unordered_map> <unordered_set> <variant> <vector>)
target_precompile_headers(oxbow_precompiled PRIVATE ${OXBOW_USUAL_HEADERS})
