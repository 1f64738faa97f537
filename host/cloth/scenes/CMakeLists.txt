luthier_host_library(host_analyze host_banks host_cli host_mesh host_plot host_render)

# The cloth patch's default banks, made by the program itself.
set(banks ${LUTHIER_SHARE_DIR}/banks)
foreach(n RANGE 1 9)
  list(APPEND clips ${banks}/friction/${n}.wav ${banks}/crumple/${n}.wav)
endforeach()
add_custom_command(OUTPUT ${clips}
  COMMAND ${CMAKE_COMMAND} -DLUTHIER=$<TARGET_FILE:luthier> -DBANKS=${banks}
    -P ${CMAKE_CURRENT_SOURCE_DIR}/foley/make_banks.cmake
  DEPENDS luthier foley/make_banks.cmake foley/friction.yaml foley/crumple.yaml
  COMMENT "Synthesising the default cloth banks" VERBATIM)
add_custom_target(luthier_banks ALL DEPENDS ${clips})
