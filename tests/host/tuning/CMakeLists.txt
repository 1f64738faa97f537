luthier_tests(host_tuning)
