# luthier_add_plugin(NAME SOURCE... [FUSE] [OUTPUT_DIRECTORY DIR])
#
# Builds NAME.so and, on x86-64, NAME.avx2.so and NAME.avx512.so. The engine loads the best one
# that the processor can run. The target NAME_plugin builds them all. With FUSE, a plugin of one
# C++ source file also carries that source, so that the engine can fuse it with other nodes. FUSE
# promises that no global of it ever changes, since fused code has its own copy of each.

set(LUTHIER_INSTRUCTION_SETS baseline CACHE INTERNAL "")
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(LUTHIER_INSTRUCTION_SETS baseline avx2 avx512 CACHE INTERNAL "")
endif()

# Compiles a target's loops for one instruction set. graph/fuse/compiler.cpp has the same flags.
function(luthier_target_instruction_set target set)
  # The generic tuning copies structs in half vectors, which whole loads then wait for.
  set(avx2 -mavx2 -mfma -mtune=skylake-avx512)
  set(avx512 ${avx2} -mavx512f -mavx512dq -mavx512bw -mavx512vl -mprefer-vector-width=512)
  target_compile_options(${target} PRIVATE ${${set}}
    -ffp-contract=off -fno-math-errno -fno-trapping-math $<$<NOT:$<CONFIG:Debug>>:-O3>)
endfunction()

# Makes the object library `name`, which holds the text of `source` as the string `symbol`. Headers
# are looked for as `target` would. Further arguments go to the script.
function(luthier_embed_source name source symbol target)
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/LuthierSource.cmake)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${name}_text.cpp)
  cmake_path(ABSOLUTE_PATH source)
  add_custom_command(OUTPUT ${output} DEPENDS ${source} ${script} DEPFILE ${output}.d
    COMMAND ${CMAKE_COMMAND} -DSOURCE=${source} -DOUTPUT=${output} -DSYMBOL=${symbol}
      "-DFOLDERS=$<JOIN:$<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>,|>" ${ARGN} -P ${script}
    VERBATIM)
  add_library(${name} OBJECT ${output})
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_STANDARD 20)
endfunction()

function(luthier_add_plugin name)
  cmake_parse_arguments(PARSE_ARGV 1 arg FUSE OUTPUT_DIRECTORY "")
  if(NOT arg_OUTPUT_DIRECTORY)
    set(arg_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  endif()
  add_custom_target(${name}_plugin)
  set(sources ${arg_UNPARSED_ARGUMENTS})
  list(FILTER sources EXCLUDE REGEX "\\.(h|hh|hpp|hxx)$")
  if(arg_FUSE AND sources MATCHES "^[^;$]*\\.(cc|cpp|cxx)$")
    luthier_embed_source(${name}_source ${sources} luthier_source_text ${name}_baseline
      "-DDEFINITIONS=$<JOIN:$<TARGET_PROPERTY:${name}_baseline,COMPILE_DEFINITIONS>,|>")
  endif()
  foreach(set IN LISTS LUTHIER_INSTRUCTION_SETS)
    set(target ${name}_${set})
    string(REPLACE ".baseline" "" suffix ".${set}.so")
    add_library(${target} MODULE ${arg_UNPARSED_ARGUMENTS})
    target_link_libraries(${target} PRIVATE luthier::sdk)
    if(TARGET ${name}_source)
      target_sources(${target} PRIVATE $<TARGET_OBJECTS:${name}_source>)
      target_compile_definitions(${target} PRIVATE LUTHIER_HAS_SOURCE)
    endif()
    luthier_target_instruction_set(${target} ${set})
    set_target_properties(${target} PROPERTIES
      PREFIX "" OUTPUT_NAME ${name} SUFFIX ${suffix}
      LIBRARY_OUTPUT_DIRECTORY ${arg_OUTPUT_DIRECTORY}
      C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
    add_dependencies(${name}_plugin ${target})
  endforeach()
endfunction()
