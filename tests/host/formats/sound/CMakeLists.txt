luthier_tests(host_sound host_signal)
