pkg_check_modules(sndfile REQUIRED IMPORTED_TARGET GLOBAL sndfile)
pkg_check_modules(soxr REQUIRED IMPORTED_TARGET GLOBAL soxr)
luthier_host_library(host_files PkgConfig::sndfile PkgConfig::soxr)
