file(GLOB sources CONFIGURE_DEPENDS *.cpp)
luthier_tests(host_live host_validator FILES ${sources})
add_dependencies(test_host_live luthier)
