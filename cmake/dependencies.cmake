# The libraries that the product needs. `./dev` installs them on Debian and Ubuntu.

find_package(Threads REQUIRED)
find_package(ICU 72 COMPONENTS uc QUIET)
if(NOT ICU_FOUND)
  find_package(ICU REQUIRED COMPONENTS uc)
  message(WARNING "ICU ${ICU_VERSION} predates Unicode 15, so names with the newest letters will be refused")
endif()
find_package(fmt 8 REQUIRED)
find_package(CLI11 2 REQUIRED)

# Header-only, as distributions ship no static archive.
find_path(TOMLPLUSPLUS_INCLUDE_DIR toml++/toml.h REQUIRED)

# Static archives first, as oxbow links statically.
find_path(YAML_INCLUDE_DIR yaml.h REQUIRED)
find_library(YAML_LIBRARY NAMES libyaml.a yaml REQUIRED)
find_path(RE2_INCLUDE_DIR re2/re2.h REQUIRED)
find_library(RE2_LIBRARY NAMES libre2.a re2 REQUIRED)
