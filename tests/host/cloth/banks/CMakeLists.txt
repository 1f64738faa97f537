luthier_tests(host_banks)
