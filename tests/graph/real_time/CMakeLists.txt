# This program replaces malloc, as the sanitizers do.
if(NOT LUTHIER_SANITIZE)
  luthier_tests(host_sound)
endif()
