# Few dependencies, because this program is also built with ThreadSanitizer.
luthier_tests(host_reload)
add_dependencies(test_host_live_reload luthier_nodes)
