luthier_tests(host_notes)
