add_executable(luthier main.cpp)
set_target_properties(luthier PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(luthier luthier_nodes)

# Makes the library host_FOLDER from the current folder's sources, using the given libraries. The
# program takes all of it, so that each command can register itself.
function(luthier_host_library)
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/templates/")
  add_library(host_${folder} STATIC ${sources})
  target_link_libraries(host_${folder} PUBLIC luthier_graph ${ARGN})
  set_target_properties(host_${folder} PROPERTIES UNITY_BUILD ${LUTHIER_UNITY})
  luthier_use_precompiled(host_${folder} luthier_headers)
  target_sources(luthier PRIVATE $<TARGET_OBJECTS:host_${folder}>)
  target_link_libraries(luthier PRIVATE host_${folder})
endfunction()

# Each group includes only those before it.
foreach(group base formats playback live measure cloth authoring export)
  file(GLOB lists CONFIGURE_DEPENDS ${group}/*/CMakeLists.txt)
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endforeach()
