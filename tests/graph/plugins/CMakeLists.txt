luthier_tests()

# One source, broken in one way at a time.
foreach(flaw NONE OTHER_ABI NO_ENTRY NO_KERNEL LATER_ABI_FIELDS)
  string(TOLOWER ${flaw} name)
  add_library(loader_fixture_${name} MODULE fixtures/flawed_plugin.cpp)
  target_link_libraries(loader_fixture_${name} PRIVATE luthier::sdk)
  target_compile_definitions(loader_fixture_${name} PRIVATE FLAW_${flaw})
  set_target_properties(loader_fixture_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/loader_fixtures)
  add_dependencies(test_graph_plugins loader_fixture_${name})
endforeach()
