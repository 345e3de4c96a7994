add_subdirectory(alloy/catalog)
