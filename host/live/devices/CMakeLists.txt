pkg_check_modules(rtaudio REQUIRED IMPORTED_TARGET GLOBAL rtaudio>=5.1)
pkg_check_modules(rtmidi REQUIRED IMPORTED_TARGET GLOBAL rtmidi>=4)
pkg_check_modules(jack REQUIRED IMPORTED_TARGET GLOBAL jack)
luthier_host_library(host_cli PkgConfig::rtaudio PkgConfig::rtmidi PkgConfig::jack ${CMAKE_DL_LIBS})
