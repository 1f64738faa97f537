luthier_tests()
add_dependencies(test_graph_fuse luthier)

# One source: as `luthier new` would build it, without its text, and with data outside its state.
set(LUTHIER_INSTRUCTION_SETS baseline)
luthier_add_plugin(own_node fixtures/own_node.cpp OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/fuse/own)
luthier_add_plugin(leaky_node fixtures/own_node.cpp OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/fuse/leaky)
target_compile_definitions(leaky_node_baseline PRIVATE LEAKS=1)
add_library(binary_node MODULE fixtures/own_node.cpp)
target_link_libraries(binary_node PRIVATE luthier::sdk)
set_target_properties(binary_node PROPERTIES
  PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/fuse/binary)
add_dependencies(test_graph_fuse own_node_plugin leaky_node_plugin binary_node)
