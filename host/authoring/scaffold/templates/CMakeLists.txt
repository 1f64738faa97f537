cmake_minimum_required(VERSION 3.22)
project(my_node LANGUAGES CXX)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

# The hint is the Luthier that wrote this file; -DCMAKE_PREFIX_PATH=... chooses another.
find_package(luthier REQUIRED HINTS "my_prefix")

# Builds my_node.so, and a copy for each wider instruction set. FUSE lets Luthier compile the node
# into a patch's own loops; take it out if the node ever changes a global variable.
luthier_add_plugin(my_node src/my_node.cpp FUSE)

enable_testing()
add_test(NAME cases COMMAND luthier::program test ${PROJECT_SOURCE_DIR}/tests/my_node.yaml)
set_tests_properties(cases PROPERTIES ENVIRONMENT "LUTHIER_PATH=${PROJECT_BINARY_DIR}")
add_test(NAME abi COMMAND luthier::program test --plugin $<TARGET_FILE:my_node_baseline>)

find_package(Catch2 QUIET)
if(Catch2_FOUND)
  add_executable(my_node_test tests/my_node_test.cpp)
  target_link_libraries(my_node_test PRIVATE luthier::harness Catch2::Catch2WithMain)
  target_compile_definitions(my_node_test PRIVATE LUTHIER_PLUGIN_DIR="${PROJECT_BINARY_DIR}")
  add_dependencies(my_node_test my_node_plugin)
  add_test(NAME harness COMMAND my_node_test)
else()
  message(WARNING "Catch2 is not installed, so tests/my_node_test.cpp is left out.")
endif()
