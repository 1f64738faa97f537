luthier_tests($<TARGET_NAME_IF_EXISTS:host_analysis> $<TARGET_NAME_IF_EXISTS:host_files>
  ${CMAKE_DL_LIBS})
target_compile_definitions(test_nodes PRIVATE LUTHIER_PLUGIN_DIR="${LUTHIER_NODE_DIR}")
