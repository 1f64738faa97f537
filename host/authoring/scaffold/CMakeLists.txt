luthier_host_library(host_cli host_files host_text)

# The templates are compiled in, as rows of {path, text}.
file(GLOB_RECURSE templates CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/templates templates/*)
foreach(template IN LISTS templates)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS templates/${template})
  file(READ templates/${template} text)
  string(APPEND rows "{\"${template}\", R\"template(${text})template\"},\n")
endforeach()
file(CONFIGURE OUTPUT templates.inc CONTENT "@rows@" @ONLY)
target_include_directories(host_scaffold PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
