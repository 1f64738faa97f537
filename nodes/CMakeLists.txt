# Every source file here is one plugin.
add_custom_target(luthier_nodes)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  luthier_add_plugin(${name} ${source} FUSE OUTPUT_DIRECTORY ${LUTHIER_NODE_DIR})
  add_dependencies(luthier_nodes ${name}_plugin)
endforeach()
