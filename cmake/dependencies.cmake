# The libraries that the product needs. `./dev` installs them on Debian and Ubuntu.

if(EMSCRIPTEN)
  add_library(Threads::Threads INTERFACE IMPORTED) # One thread, as a page has no shared memory.
else()
  find_package(Threads REQUIRED)
endif()
if(CMAKE_CROSSCOMPILING)
  include(${CMAKE_CURRENT_LIST_DIR}/cross/libraries.cmake)
  return()
endif()

find_package(ICU 72 COMPONENTS uc QUIET)
if(NOT ICU_FOUND)
  find_package(ICU REQUIRED COMPONENTS uc)
  message(WARNING "ICU ${ICU_VERSION} predates Unicode 15, so names with the newest letters will be refused")
endif()
find_package(fmt 8 REQUIRED)
find_package(CLI11 2 REQUIRED)

# Header-only, as distributions ship no static archive.
find_path(TOMLPLUSPLUS_INCLUDE_DIR toml++/toml.h REQUIRED)

# The rest are named in layers.cmake. Newer releases of RE2 bring Abseil with them, which only pkg-config knows.
find_package(PkgConfig REQUIRED)

if(OXBOW_STATIC AND NOT OXBOW_SANITIZERS)
  pkg_check_modules(CODECS REQUIRED yaml-0.1 re2)
  include(CheckSourceCompiles)
  set(CMAKE_REQUIRED_INCLUDES ${CODECS_INCLUDE_DIRS})
  set(CMAKE_REQUIRED_LIBRARIES -static ${CODECS_STATIC_LDFLAGS} Threads::Threads)
  check_source_compiles(CXX [[
    #include <re2/re2.h>
    #include <yaml.h>
    int main() { return RE2::FullMatch(yaml_get_version_string(), ".") ? 0 : 1; }
  ]] OXBOW_CAN_LINK_STATICALLY)
  unset(CMAKE_REQUIRED_INCLUDES)
  unset(CMAKE_REQUIRED_LIBRARIES)
endif()
if(OXBOW_STATIC AND NOT OXBOW_SANITIZERS AND OXBOW_CAN_LINK_STATICALLY)
  set(OXBOW_LINKS_STATICALLY ON)
endif()
