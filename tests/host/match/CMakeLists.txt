luthier_tests(host_match)
add_dependencies(test_host_match luthier)
