# The installation, and the CMake package for it and for the build tree. The folders' names are
# fixed, since the engine finds its plugins and patches relative to itself.
include(CMakePackageConfigHelpers)

set(package lib/cmake/luthier)
set(exported luthier_engine luthier_sdk luthier_harness)
if(LUTHIER_PROGRAM)
  list(APPEND exported luthier)
  set_target_properties(luthier PROPERTIES EXPORT_NAME program)
endif()

export(TARGETS ${exported} NAMESPACE luthier:: FILE ${PROJECT_BINARY_DIR}/${package}/luthierTargets.cmake)
write_basic_package_version_file(${PROJECT_BINARY_DIR}/${package}/luthierConfigVersion.cmake
  COMPATIBILITY AnyNewerVersion)
foreach(file luthierConfig.cmake LuthierPlugin.cmake LuthierSource.cmake)
  configure_file(cmake/${file} ${package}/${file} COPYONLY)
endforeach()
if(NOT LUTHIER_INSTALL)
  return()
endif()

install(TARGETS ${exported} EXPORT luthierTargets
  RUNTIME DESTINATION bin LIBRARY DESTINATION lib INCLUDES DESTINATION include)
install(EXPORT luthierTargets NAMESPACE luthier:: DESTINATION ${package})
install(FILES cmake/luthierConfig.cmake cmake/LuthierPlugin.cmake cmake/LuthierSource.cmake
  ${PROJECT_BINARY_DIR}/${package}/luthierConfigVersion.cmake DESTINATION ${package})
install(DIRECTORY graph/include/ DESTINATION include)
install(DIRECTORY patches DESTINATION share/luthier)
get_directory_property(plugins DIRECTORY nodes BUILDSYSTEM_TARGETS)
list(FILTER plugins EXCLUDE REGEX "_(plugin|source)$|^luthier_nodes$")
install(TARGETS ${plugins} DESTINATION lib/luthier)
if(NOT LUTHIER_PROGRAM)
  return()
endif()

install(TARGETS luthier_lv2 DESTINATION lib/luthier/lv2)
if(TARGET luthier_banks)
  install(DIRECTORY ${LUTHIER_SHARE_DIR}/banks DESTINATION share/luthier FILES_MATCHING PATTERN *.wav)
endif()
install(DIRECTORY docs examples DESTINATION share/doc/luthier)
install(DIRECTORY nodes/tests DESTINATION share/doc/luthier/nodes)
install(FILES README.md DESTINATION share/doc/luthier)

# Installs what the program prints for the given arguments.
function(luthier_install_document path)
  cmake_path(GET path PARENT_PATH folder)
  set(file ${PROJECT_BINARY_DIR}/documents/${path})
  add_custom_command(OUTPUT ${file} DEPENDS luthier
    COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/documents/${folder}
    COMMAND ${CMAKE_COMMAND} -E env --unset=LUTHIER_PATH $<TARGET_FILE:luthier> ${ARGN} -o ${file}
    VERBATIM)
  if(path MATCHES "^man/") # as Debian wants it
    add_custom_command(OUTPUT ${file}.gz DEPENDS ${file} COMMAND gzip -9nkf ${file} VERBATIM)
    string(APPEND file .gz)
  endif()
  target_sources(luthier_documents PRIVATE ${file})
  install(FILES ${file} DESTINATION share/${folder})
endfunction()

add_custom_target(luthier_documents ALL)
luthier_install_document(man/man1/luthier.1 manual)
luthier_install_document(bash-completion/completions/luthier completion bash)
luthier_install_document(zsh/vendor-completions/_luthier completion zsh)
luthier_install_document(fish/vendor_completions.d/luthier.fish completion fish)
luthier_install_document(luthier/patch.schema.json schema)
add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/documents/luthier/patch.schema.json APPEND
  DEPENDS ${plugins})

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Package.cmake)
endif()
