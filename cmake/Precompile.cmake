# Parsing the standard library takes a third of a build, so GCC does it once for many targets.
set(CMAKE_PCH_WARN_INVALID OFF) # a target with other flags just reads the headers itself

# Makes the target `name`, which holds the common headers and any more that are given.
function(luthier_add_precompiled name)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  file(CONFIGURE OUTPUT ${source} CONTENT "\n")
  add_library(${name} OBJECT EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${name} PRIVATE fmt::fmt)
  target_precompile_headers(${name} PRIVATE
    <algorithm> <array> <atomic> <chrono> <cmath> <filesystem> <functional> <map> <memory>
    <optional> <set> <span> <string> <unordered_map> <vector> <fmt/format.h> ${ARGN})
endfunction()

function(luthier_use_precompiled target name)
  if(LUTHIER_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_precompile_headers(${target} REUSE_FROM ${name})
  endif()
endfunction()

luthier_add_precompiled(luthier_headers)
