pkg_check_modules(rtaudio REQUIRED IMPORTED_TARGET GLOBAL rtaudio>=5.1)
pkg_check_modules(rtmidi REQUIRED IMPORTED_TARGET GLOBAL rtmidi>=4)
pkg_check_modules(jack REQUIRED IMPORTED_TARGET GLOBAL jack)
pkg_check_modules(pulse REQUIRED IMPORTED_TARGET GLOBAL libpulse)
luthier_host_library(host_cli host_sinc PkgConfig::rtaudio PkgConfig::rtmidi PkgConfig::jack
  PkgConfig::pulse ${CMAKE_DL_LIBS})
