# The one binary that every exported bundle gets a copy of.
pkg_check_modules(lv2 REQUIRED IMPORTED_TARGET GLOBAL lv2)
add_library(luthier_lv2 MODULE entry.cpp instance.cpp)
target_link_libraries(luthier_lv2 PRIVATE PkgConfig::lv2)
luthier_bundle_binary(luthier_lv2)
luthier_export_only(luthier_lv2 lv2_descriptor)
set_target_properties(luthier_lv2 PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${LUTHIER_NODE_DIR}/lv2)
