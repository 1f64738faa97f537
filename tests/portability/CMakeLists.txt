luthier_tests(host_sound)
