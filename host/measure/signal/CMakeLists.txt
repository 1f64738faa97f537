pkg_check_modules(kissfft REQUIRED IMPORTED_TARGET GLOBAL kissfft-float)
luthier_host_library(PkgConfig::kissfft)
