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
