luthier_tests($<TARGET_NAME_IF_EXISTS:host_signal> $<TARGET_NAME_IF_EXISTS:host_sound>
  ${CMAKE_DL_LIBS})
target_compile_definitions(test_nodes PRIVATE LUTHIER_PLUGIN_DIR="${LUTHIER_NODE_DIR}")
