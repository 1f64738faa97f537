luthier_tests(host_cloth)
