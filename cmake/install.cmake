# The library, and its CMake package. Only `oxbow::oxbow` is public; the layers are there for it to link.
include(CMakePackageConfigHelpers)

foreach(layer syntax printer eval check edit workspace)
  set_target_properties(oxbow_${layer} PROPERTIES EXPORT_NAME ${layer})
  list(APPEND layers oxbow_${layer})
endforeach()
set_target_properties(oxbow_api PROPERTIES EXPORT_NAME oxbow)
install(TARGETS oxbow_api EXPORT oxbow INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS ${layers} EXPORT oxbow ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR})
install(DIRECTORY include/oxbow TYPE INCLUDE)

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/oxbow)
install(EXPORT oxbow NAMESPACE oxbow:: FILE oxbow-targets.cmake DESTINATION ${package})
write_basic_package_version_file(oxbow-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/oxbow-config.cmake ${PROJECT_BINARY_DIR}/oxbow-config-version.cmake DESTINATION ${package})
