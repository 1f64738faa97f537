pkg_check_modules(liblo REQUIRED IMPORTED_TARGET GLOBAL liblo)
luthier_host_library(PkgConfig::liblo)
