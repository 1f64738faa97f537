add_library(fuzz_targets STATIC patches.cpp readers.cpp)
target_link_libraries(fuzz_targets PUBLIC host_automation host_mesh host_midi host_scala host_sound)
target_compile_definitions(fuzz_targets PRIVATE
  LUTHIER_BUILD_DIR="${PROJECT_BINARY_DIR}" LUTHIER_FUZZ_PARTS="${CMAKE_CURRENT_SOURCE_DIR}/parts")
set_target_properties(fuzz_targets PROPERTIES UNITY_BUILD ${LUTHIER_UNITY})

luthier_tests(fuzz_targets)

# The `run` script beside this file makes such a build.
if(LUTHIER_FUZZER)
  add_executable(fuzzer fuzzer.cpp mutator.cpp)
  target_link_libraries(fuzzer PRIVATE fuzz_targets)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
  set_target_properties(fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  # Only the baseline plugins are fuzzed, which saves two thirds of their build.
  get_directory_property(plugins DIRECTORY ${PROJECT_SOURCE_DIR}/nodes BUILDSYSTEM_TARGETS)
  list(FILTER plugins INCLUDE REGEX "_baseline$")
  add_dependencies(fuzzer ${plugins})
endif()
