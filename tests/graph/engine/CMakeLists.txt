luthier_tests(host_signal)
