find_package(Eigen3 REQUIRED NO_MODULE)
find_package(nlohmann_json REQUIRED)
luthier_host_library(host_signal host_cli host_sound host_plot host_instrument)
target_link_libraries(host_match PRIVATE Eigen3::Eigen nlohmann_json::nlohmann_json)
# At -O0 and after a precompiled header, GCC 12 rejects the intrinsics that Eigen includes.
set_target_properties(host_match PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
