# The public interface. Programs that link it see include/ alone.
add_library(oxbow_api STATIC config.cc evaluator.cc problems.cc value.cc)
add_library(oxbow::oxbow ALIAS oxbow_api)
target_include_directories(oxbow_api PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_features(oxbow_api PUBLIC cxx_std_20)
target_link_libraries(oxbow_api PRIVATE oxbow::workspace)
target_precompile_headers(oxbow_api REUSE_FROM oxbow_precompiled)
