file(GLOB sources CONFIGURE_DEPENDS *.cpp)
luthier_tests(host_play host_validator FILES ${sources})
add_dependencies(test_host_live_play luthier)
