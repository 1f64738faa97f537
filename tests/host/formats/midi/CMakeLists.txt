luthier_tests(host_midi)
