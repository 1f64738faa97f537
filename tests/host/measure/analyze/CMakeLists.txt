find_package(nlohmann_json REQUIRED)
luthier_tests(host_signal host_sound nlohmann_json::nlohmann_json)
