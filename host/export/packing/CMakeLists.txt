luthier_host_library(host_bundle host_sound host_files ${CMAKE_DL_LIBS})
