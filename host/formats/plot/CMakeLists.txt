pkg_check_modules(cairo REQUIRED IMPORTED_TARGET GLOBAL cairo)
luthier_host_library(host_files PkgConfig::cairo)
