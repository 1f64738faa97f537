luthier_tests()
add_dependencies(test_graph_fuse luthier)

# One source: as `luthier new` would build it, and with data in a global, with and without FUSE.
set(LUTHIER_INSTRUCTION_SETS baseline)
luthier_add_plugin(own_node fixtures/own_node.cpp FUSE
  OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/fuse/own)
luthier_add_plugin(leaky_node fixtures/own_node.cpp FUSE
  OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/fuse/leaky)
target_compile_definitions(leaky_node_baseline PRIVATE LEAKS=1)
luthier_add_plugin(binary_node fixtures/own_node.cpp
  OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/fuse/binary)
target_compile_definitions(binary_node_baseline PRIVATE LEAKS=1)
add_dependencies(test_graph_fuse own_node_plugin leaky_node_plugin binary_node_plugin)
