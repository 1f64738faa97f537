find_package(CLI11 REQUIRED)
luthier_host_library(CLI11::CLI11)
target_compile_definitions(host_cli PRIVATE LUTHIER_VERSION="${PROJECT_VERSION}")
