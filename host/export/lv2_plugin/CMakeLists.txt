# The one binary that every exported bundle gets a copy of.
pkg_check_modules(lv2 REQUIRED IMPORTED_TARGET GLOBAL lv2)
add_library(luthier_lv2 MODULE entry.cpp instance.cpp ../lv2/bundle.cpp)
target_link_libraries(luthier_lv2 PRIVATE luthier_graph host_sound PkgConfig::lv2 ${CMAKE_DL_LIBS})
# The resampler brings in the OpenMP runtime, which does not survive unloading cleanly.
target_link_options(luthier_lv2 PRIVATE LINKER:-z,nodelete)
luthier_export_only(luthier_lv2 lv2_descriptor)
set_target_properties(luthier_lv2 PROPERTIES
  PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${LUTHIER_NODE_DIR}/lv2 UNITY_BUILD ${LUTHIER_UNITY})
add_dependencies(luthier luthier_lv2)
