pkg_check_modules(lilv REQUIRED IMPORTED_TARGET lilv-0)
luthier_tests(PkgConfig::lilv)
add_dependencies(test_released luthier)

# With the frozen headers, these stand for binaries that were built against the release. With
# today's, they stand for its users' source.
set(frozen_headers ${CMAKE_CURRENT_SOURCE_DIR}/include)
set(current_headers ${PROJECT_SOURCE_DIR}/graph/include)
foreach(age frozen current)
  add_library(released_${age}_c MODULE plugins/c_nodes.c)
  add_library(released_${age}_sdk MODULE plugins/sdk_node.cpp)
  add_executable(released_${age}_embed embed.cpp)
  # The file, as the target would bring today's headers with it.
  target_link_libraries(released_${age}_embed PRIVATE $<TARGET_LINKER_FILE:luthier_engine>)
  add_dependencies(released_${age}_embed luthier_engine)
  foreach(name c sdk embed)
    set(target released_${age}_${name})
    target_include_directories(${target} PRIVATE ${${age}_headers})
    target_compile_options(${target} PRIVATE -O0)
    set_target_properties(${target} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
      LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${age}
      RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${age})
    add_dependencies(test_released ${target})
  endforeach()
endforeach()
