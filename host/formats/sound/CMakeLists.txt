pkg_check_modules(kissfft REQUIRED IMPORTED_TARGET GLOBAL kissfft-float)
pkg_check_modules(mpg123 REQUIRED IMPORTED_TARGET GLOBAL libmpg123)
pkg_check_modules(sndfile REQUIRED IMPORTED_TARGET GLOBAL sndfile)
pkg_check_modules(soxr REQUIRED IMPORTED_TARGET GLOBAL soxr)
luthier_host_library(host_files PkgConfig::kissfft PkgConfig::mpg123 PkgConfig::sndfile
  PkgConfig::soxr)
