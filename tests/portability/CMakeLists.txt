luthier_tests(host_files)
