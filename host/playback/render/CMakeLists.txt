luthier_host_library(host_cli host_sound host_options)
target_compile_options(host_render PRIVATE $<$<CONFIG:Release>:-O3>) # vectorises the interleaving
