find_package(Eigen3 REQUIRED NO_MODULE)
find_package(nlohmann_json REQUIRED)
luthier_host_library(host_signal host_cli host_sound host_csv host_plot
  host_options)
target_link_libraries(host_morph PRIVATE Eigen3::Eigen nlohmann_json::nlohmann_json)
target_compile_definitions(host_morph PRIVATE EIGEN_DONT_VECTORIZE) # small matrices; builds sooner
