add_library(fuzz_targets STATIC readers.cpp)
target_link_libraries(fuzz_targets PUBLIC host_control host_midi host_tuning)
set_target_properties(fuzz_targets PROPERTIES UNITY_BUILD ${LUTHIER_UNITY})

luthier_tests(fuzz_targets)

# The `run` script beside this file makes such a build.
if(LUTHIER_FUZZER)
  add_executable(fuzzer fuzzer.cpp)
  target_link_libraries(fuzzer PRIVATE fuzz_targets)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
  set_target_properties(fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
