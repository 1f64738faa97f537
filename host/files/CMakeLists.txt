pkg_check_modules(sndfile REQUIRED IMPORTED_TARGET GLOBAL sndfile)
luthier_host_library(PkgConfig::sndfile)
