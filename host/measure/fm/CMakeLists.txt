find_package(Eigen3 REQUIRED NO_MODULE)
luthier_host_library(host_signal host_distance host_sinc)
target_link_libraries(host_fm PRIVATE Eigen3::Eigen)
# At -O0 and after a precompiled header, GCC 12 rejects the intrinsics that Eigen includes.
set_target_properties(host_fm PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
