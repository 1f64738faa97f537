# What other projects link: the engine as libluthier.so, and the harness.
add_library(luthier_engine SHARED processor.cpp)
add_library(luthier::luthier ALIAS luthier_engine)
target_link_libraries(luthier_engine PUBLIC luthier_sdk PRIVATE luthier_graph ${CMAKE_DL_LIBS})
luthier_export_only(luthier_engine luthier::v1::*)
set_target_properties(luthier_engine PROPERTIES
  OUTPUT_NAME luthier EXPORT_NAME luthier LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

add_library(luthier_harness INTERFACE)
add_library(luthier::harness ALIAS luthier_harness)
target_link_libraries(luthier_harness INTERFACE luthier_sdk ${CMAKE_DL_LIBS})
set_target_properties(luthier_harness PROPERTIES EXPORT_NAME harness)
set_target_properties(luthier_sdk PROPERTIES EXPORT_NAME sdk)
