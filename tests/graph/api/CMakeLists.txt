luthier_tests(luthier::luthier host_validator)
