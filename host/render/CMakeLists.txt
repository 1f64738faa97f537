pkg_check_modules(render_soxr REQUIRED IMPORTED_TARGET GLOBAL soxr)
luthier_host_library(host_cli host_control host_files host_session PkgConfig::render_soxr)
target_compile_options(host_render PRIVATE $<$<CONFIG:Release>:-O3>) # vectorises the interleaving
