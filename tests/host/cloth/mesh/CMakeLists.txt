luthier_tests(host_mesh)
