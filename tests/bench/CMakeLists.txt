# It stands beside the program, so it finds the same plugins and patches.
add_executable(bench_timer timer.cpp)
target_link_libraries(bench_timer PRIVATE host_reload host_sound)
set_target_properties(bench_timer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(bench_timer luthier_nodes luthier_banks)
