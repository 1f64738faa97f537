find_package(nlohmann_json REQUIRED)
luthier_tests(host_analysis host_files nlohmann_json::nlohmann_json)
