luthier_host_library(${CMAKE_DL_LIBS})
