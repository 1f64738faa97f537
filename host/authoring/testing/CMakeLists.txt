luthier_host_library(host_signal host_cli host_sound host_files host_text host_options
  host_validator)
