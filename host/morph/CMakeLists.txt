find_package(Eigen3 REQUIRED NO_MODULE)
find_package(nlohmann_json REQUIRED)
luthier_host_library(host_analysis host_cli host_clips host_csv host_files host_plot
  host_session)
target_link_libraries(host_morph PRIVATE Eigen3::Eigen nlohmann_json::nlohmann_json)
target_compile_definitions(host_morph PRIVATE EIGEN_DONT_VECTORIZE) # small matrices; builds sooner
