cmake_minimum_required(VERSION 3.22)
project(play_tune LANGUAGES CXX)

set(LUTHIER_GIT "" CACHE STRING "Fetch Luthier from this git URL, and use no installed one")
set(LUTHIER_TAG main CACHE STRING "The commit, tag or branch to fetch")
if(LUTHIER_GIT)
  include(FetchContent)
  FetchContent_Declare(luthier GIT_REPOSITORY ${LUTHIER_GIT} GIT_TAG ${LUTHIER_TAG})
  FetchContent_MakeAvailable(luthier)
else()
  find_package(luthier 0.1 REQUIRED)
endif()

add_executable(play_tune play_tune.cpp)
target_link_libraries(play_tune PRIVATE luthier::luthier)

set_target_properties(play_tune PROPERTIES INSTALL_RPATH "$ORIGIN/../lib")
install(TARGETS play_tune)
