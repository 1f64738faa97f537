pkg_check_modules(lilv REQUIRED IMPORTED_TARGET lilv-0)
luthier_tests(PkgConfig::lilv host_sound host_validator FILES export_test.cpp ports_test.cpp lilv_host.cpp)
