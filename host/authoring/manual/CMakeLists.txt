find_package(nlohmann_json REQUIRED)
luthier_host_library(host_cli host_sound host_files host_text host_options nlohmann_json::nlohmann_json)
target_compile_definitions(host_manual PRIVATE LUTHIER_VERSION="${PROJECT_VERSION}")
