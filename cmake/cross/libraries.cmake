# The libraries of a cross build, compiled from the sources that `fetch` unpacks: only the files that oxbow needs.
# Each is the target library_NAME, by its name in layers.cmake.

set(OXBOW_SOURCES ${PROJECT_SOURCE_DIR}/build/sources CACHE PATH "Where cmake/cross/fetch put the libraries")
set(OXBOW_HOST_BUILD ${PROJECT_SOURCE_DIR}/build/release CACHE PATH "A build for this machine, with its Unicode tables")
if(NOT EXISTS ${OXBOW_SOURCES}/stamp)
  message(FATAL_ERROR "A cross build needs the libraries' sources: run cmake/cross/fetch ${OXBOW_SOURCES}")
endif()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${OXBOW_SOURCES}/stamp)

enable_language(C)
string(REPLACE "-O3" "-O2" CMAKE_C_FLAGS_RELEASE "${CMAKE_C_FLAGS_RELEASE}")
set(CMAKE_C_COMPILER_LAUNCHER ${CMAKE_CXX_COMPILER_LAUNCHER})

# oxbow_library(NAME FOLDER HEADERS SOURCE...): the headers' folder and the sources are below FOLDER.
function(oxbow_library name folder headers)
  list(TRANSFORM ARGN PREPEND ${OXBOW_SOURCES}/${folder}/)
  add_library(library_${name} STATIC EXCLUDE_FROM_ALL ${ARGN})
  target_include_directories(library_${name} SYSTEM PUBLIC ${OXBOW_SOURCES}/${folder}/${headers})
  target_compile_options(library_${name} PRIVATE -w)
  set_target_properties(library_${name} PROPERTIES CXX_EXTENSIONS ON)
  target_link_libraries(library_${name} PRIVATE Threads::Threads)
endfunction()

# A header that the library's own build would write.
function(oxbow_library_header name file text)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/libraries/${name}/${file} CONTENT "${text}")
  target_include_directories(library_${name} SYSTEM PUBLIC ${PROJECT_BINARY_DIR}/libraries/${name})
endfunction()

set(cctz civil_time_detail time_zone_fixed time_zone_format time_zone_if time_zone_impl time_zone_info time_zone_libc
  time_zone_lookup time_zone_posix)
list(TRANSFORM cctz REPLACE .+ "time/internal/cctz/src/\\0.cc")
oxbow_library(absl_time abseil/absl .. numeric/int128.cc time/duration.cc time/time.cc ${cctz})
if(WIN32 OR EMSCRIPTEN)
  target_sources(library_absl_time PRIVATE platform/zones/zone_source.cc ${OXBOW_SOURCES}/zones/packed_zones.c)
  target_include_directories(library_absl_time PRIVATE ${PROJECT_SOURCE_DIR})
else()
  target_sources(library_absl_time PRIVATE ${OXBOW_SOURCES}/abseil/absl/time/internal/cctz/src/zone_info_source.cc)
endif()

oxbow_library(re2 re2/re2 .. bitstate.cc compile.cc dfa.cc nfa.cc onepass.cc parse.cc perl_groups.cc prog.cc re2.cc
  regexp.cc simplify.cc stringpiece.cc tostring.cc unicode_casefold.cc unicode_groups.cc ../util/rune.cc
  ../util/strutil.cc)
target_compile_definitions(library_re2 PRIVATE NOMINMAX)

oxbow_library(yaml-0.1 libyaml/src ../include api.c parser.c reader.c scanner.c)
target_compile_definitions(library_yaml-0.1 PUBLIC YAML_DECLARE_STATIC
  PRIVATE YAML_VERSION_MAJOR=0 YAML_VERSION_MINOR=2 YAML_VERSION_PATCH=5 YAML_VERSION_STRING="0.2.5")

oxbow_library(libmd libmd/src ../include md5.c sha1.c sha2.c)
oxbow_library_header(libmd config.h "")
target_compile_definitions(library_libmd PRIVATE LIBMD_LOCAL_LINK_H) # Leaves out aliases, which macOS lacks.

oxbow_library(libxxhash xxhash . xxhash.c)
target_compile_definitions(library_libxxhash PRIVATE XXH_NO_XXH3)

oxbow_library(zlib zlib . adler32.c crc32.c deflate.c inffast.c inflate.c inftrees.c trees.c zutil.c)
target_compile_definitions(library_zlib PRIVATE fdopen=fdopen) # Or it takes macOS for Mac OS 9, and defines that away.

oxbow_library(libcmark cmark/src . blocks.c buffer.c cmark.c cmark_ctype.c houdini_href_e.c houdini_html_e.c
  houdini_html_u.c html.c inlines.c iterator.c node.c references.c scanners.c utf8.c)
oxbow_library_header(libcmark cmark_export.h "#define CMARK_EXPORT\n")
oxbow_library_header(libcmark cmark_version.h "#define CMARK_VERSION 0x1e02\n#define CMARK_VERSION_STRING \"0.30.2\"\n")
oxbow_library_header(libcmark config.h "#include <stdbool.h>\n#define CMARK_INLINE inline\n#define CMARK_ATTRIBUTE(list)\n")

# Those that are only headers, under the names that find_package gives them.
add_library(fmt::fmt INTERFACE IMPORTED)
target_include_directories(fmt::fmt INTERFACE ${OXBOW_SOURCES}/fmt/include)
add_library(CLI11::CLI11 INTERFACE IMPORTED)
target_include_directories(CLI11::CLI11 INTERFACE ${OXBOW_SOURCES}/cli11/include)
set(TOMLPLUSPLUS_INCLUDE_DIR ${OXBOW_SOURCES}/tomlplusplus/include)
set(ICU_INCLUDE_DIRS ${OXBOW_SOURCES}/icu/source/common)
