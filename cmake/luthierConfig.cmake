# find_package(luthier) gives:
#   luthier::luthier   the engine, for programs that embed it
#   luthier::sdk       the headers for plugins, and the function luthier_add_plugin
#   luthier::harness   the headers for testing plugins
#   luthier::program   the luthier program, if it was built
include(${CMAKE_CURRENT_LIST_DIR}/luthierTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/LuthierPlugin.cmake)
