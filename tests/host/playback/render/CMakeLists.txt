luthier_tests(host_signal host_sound)
