luthier_tests(host_plot)
