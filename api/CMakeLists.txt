# The public interface. Programs that link it see include/ alone.
add_library(oxbow::oxbow ALIAS oxbow_api)
target_include_directories(oxbow_api INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(oxbow_api PUBLIC cxx_std_20)
