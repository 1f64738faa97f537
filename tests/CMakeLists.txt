find_package(Catch2 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${sources})
target_link_libraries(test_support PUBLIC luthier_graph Catch2::Catch2WithMain)
target_compile_definitions(test_support PRIVATE
  LUTHIER_SOURCE_DIR="${PROJECT_SOURCE_DIR}" LUTHIER_BUILD_DIR="${PROJECT_BINARY_DIR}")
set_target_properties(test_support PROPERTIES UNITY_BUILD ${LUTHIER_UNITY})

# Catch2's macros take long to optimise and gain nothing from it.
set(test_options -fPIC $<$<NOT:$<CONFIG:Debug>>:-Og>)
luthier_add_precompiled(test_headers support/catch.hpp)
target_link_libraries(test_headers PRIVATE Catch2::Catch2)
target_compile_options(test_headers PRIVATE ${test_options})

# Catch2 2 cannot skip a case. So a run shows as skipped if a case has called skip() and none has
# failed; ctest would let a match hide a failure.
function(luthier_add_run name program filter)
  if(LUTHIER_SANITIZE OR slow_cases_run_elsewhere)
    string(APPEND filter "~[slow]")
  endif()
  add_test(NAME ${name} COMMAND ${program} "${filter}~[.]")
  set_tests_properties(${name} PROPERTIES
    SKIP_REGULAR_EXPRESSION "SKIPPED: .*(All tests passed|assertions: - none -)|No tests ran")
endfunction()

# luthier_tests([FILES SOURCE...] [NAME NAME] [LIBRARY...])
#
# Makes a test program from the current folder's *_test.cpp files: tests/host/formats/csv gives
# test_host_formats_csv. Cases that need public data are tagged [data], and ctest runs them apart,
# as NAME_data. Sanitized builds leave out the cases tagged [slow].
function(luthier_tests)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" NAME FILES)
  if(NOT arg_NAME)
    file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR}/tests ${CMAKE_CURRENT_SOURCE_DIR})
    string(REPLACE / _ arg_NAME test_${folder})
  endif()
  if(NOT arg_FILES)
    file(GLOB arg_FILES CONFIGURE_DEPENDS *_test.cpp)
  endif()
  add_executable(${arg_NAME} ${arg_FILES})
  target_link_libraries(${arg_NAME} PRIVATE test_support ${arg_UNPARSED_ARGUMENTS})
  add_dependencies(${arg_NAME} luthier_nodes)
  target_compile_options(${arg_NAME} PRIVATE ${test_options})
  luthier_use_precompiled(${arg_NAME} test_headers)
  set_target_properties(${arg_NAME} PROPERTIES
    UNITY_BUILD ${LUTHIER_UNITY} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  set(filter "")
  foreach(file IN LISTS arg_FILES)
    file(STRINGS ${file} tagged REGEX "\\[data\\]")
    if(tagged AND NOT filter)
      luthier_add_run(${arg_NAME}_data ${arg_NAME} "[data]")
      set(filter "~[data]")
    endif()
  endforeach()
  luthier_add_run(${arg_NAME} ${arg_NAME} "${filter}")
endfunction()

file(GLOB_RECURSE lists CONFIGURE_DEPENDS */CMakeLists.txt)
list(FILTER lists EXCLUDE REGEX "/fixtures/")
list(REMOVE_ITEM lists ${CMAKE_CURRENT_LIST_FILE})
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
