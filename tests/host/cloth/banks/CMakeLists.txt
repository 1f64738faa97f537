luthier_tests(host_banks ${CMAKE_DL_LIBS})
target_compile_definitions(test_host_cloth_banks PRIVATE LUTHIER_PLUGIN_DIR="${LUTHIER_NODE_DIR}")
