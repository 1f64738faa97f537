luthier_tests(host_scala)
