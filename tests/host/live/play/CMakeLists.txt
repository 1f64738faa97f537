# They wait for a sound server in real time, which takes minutes: tests/desktop/run has them.
set(slow_cases_run_elsewhere ON)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
luthier_tests(host_play host_validator FILES ${sources})
add_dependencies(test_host_live_play luthier)
