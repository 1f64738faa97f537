luthier_tests(host_csv)
