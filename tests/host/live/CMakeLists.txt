file(GLOB sources CONFIGURE_DEPENDS *.cpp)
luthier_tests(host_live FILES ${sources})
add_dependencies(test_host_live luthier)
