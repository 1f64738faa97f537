luthier_tests(host_morph)
add_dependencies(test_host_morph luthier)
