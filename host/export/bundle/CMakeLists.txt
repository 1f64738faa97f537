# What a plugin needs to play a bundle, so it must link no library but the engine's.
luthier_host_library(host_sinc)

# Settles how a plugin's binary is linked. It looks for fmt and yaml-cpp in the bundle's lib/.
function(luthier_bundle_binary target)
  target_link_libraries(${target} PRIVATE host_bundle ${CMAKE_DL_LIBS})
  target_link_options(${target} PRIVATE LINKER:--as-needed)
  set_target_properties(${target} PROPERTIES PREFIX "" UNITY_BUILD ${LUTHIER_UNITY}
    BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH "$ORIGIN/lib")
  add_dependencies(luthier ${target})
endfunction()
