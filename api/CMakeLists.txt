# The public interface. Programs that link it see include/ alone.
add_library(oxbow_api STATIC evaluator.cc value.cc)
add_library(oxbow::oxbow ALIAS oxbow_api)
target_include_directories(oxbow_api PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_compile_features(oxbow_api PUBLIC cxx_std_20)
target_link_libraries(oxbow_api PRIVATE oxbow::eval)
