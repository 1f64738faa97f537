add_library(luthier_sdk INTERFACE)
add_library(luthier::sdk ALIAS luthier_sdk)
target_include_directories(luthier_sdk INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(luthier_sdk INTERFACE cxx_std_20)

find_package(Boost REQUIRED)
find_package(yaml-cpp REQUIRED)
if(NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()

add_library(luthier_graph STATIC)
target_include_directories(luthier_graph PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(luthier_graph
  PUBLIC luthier_sdk fmt::fmt
  PRIVATE Boost::headers yaml-cpp::yaml-cpp Threads::Threads ${CMAKE_DL_LIBS})
set_target_properties(luthier_graph PROPERTIES
  UNITY_BUILD ${LUTHIER_UNITY} UNITY_BUILD_MODE GROUP)
luthier_use_precompiled(luthier_graph luthier_headers)

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.cpp)
list(FILTER sources EXCLUDE REGEX "^(api|kernels)/")
foreach(source IN LISTS sources)
  cmake_path(GET source PARENT_PATH folder)
  target_sources(luthier_graph PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
endforeach()

foreach(set IN LISTS LUTHIER_INSTRUCTION_SETS)
  add_library(luthier_kernels_${set} OBJECT kernels/kernels.cpp)
  target_include_directories(luthier_kernels_${set} PRIVATE ${PROJECT_SOURCE_DIR} include)
  target_compile_definitions(luthier_kernels_${set} PRIVATE LUTHIER_KERNELS=kernels_${set})
  luthier_target_instruction_set(luthier_kernels_${set} ${set})
  target_sources(luthier_graph PRIVATE $<TARGET_OBJECTS:luthier_kernels_${set}>)
endforeach()

# What all fused code begins with.
luthier_embed_source(luthier_prelude fuse/prelude.hpp luthier_prelude_text luthier_graph -DWITH_ABI=ON)
target_sources(luthier_graph PRIVATE $<TARGET_OBJECTS:luthier_prelude>)
