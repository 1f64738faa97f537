luthier_host_library()
