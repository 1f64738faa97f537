# Compiler settings and helpers for every target of this project.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
  -Wno-missing-field-initializers -ffp-contract=off
  "$<$<COMPILE_LANGUAGE:CXX>:-Wold-style-cast;-Wnon-virtual-dtor;-Woverloaded-virtual>")
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  add_compile_options(-O2) # in a project that fetches this one and chooses no build type
endif()
if(LUTHIER_WERROR)
  add_compile_options(-Werror)
endif()
if(LUTHIER_SANITIZE)
  add_compile_options(-fsanitize=${LUTHIER_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${LUTHIER_SANITIZE})
endif()

# The build tree is laid out like an installation, so the program finds things in one way.
set(LUTHIER_NODE_DIR ${PROJECT_BINARY_DIR}/lib/luthier)
set(LUTHIER_SHARE_DIR ${PROJECT_BINARY_DIR}/share/luthier)
file(MAKE_DIRECTORY ${LUTHIER_SHARE_DIR})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/patches ${LUTHIER_SHARE_DIR}/patches SYMBOLIC)

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

# Hides all of a shared library's symbols but those that match the C++ names given. The standard
# library's templates would otherwise stay visible, and be shared with the program that loads it.
function(luthier_export_only target)
  set(script ${CMAKE_CURRENT_BINARY_DIR}/${target}.symbols)
  file(CONFIGURE OUTPUT ${script} CONTENT "{ global: extern \"C++\" { ${ARGN}; }; local: *; };\n")
  target_link_options(${target} PRIVATE LINKER:--version-script=${script})
endfunction()
