format: 1
name: Sympathetic string
doc: A string that nobody plucks. It picks its own partials out of a sound, and rings on with them.
inputs:
  in: {doc: The sound that reaches the string}
  key: {doc: "Its pitch, as a MIDI key"}
  decay: {default: 5, unit: s, doc: T60 of the fundamental}
  corner: {default: 2500, unit: Hz, doc: Partials above this die at least twice as fast as the lowest}
let:
  freq: key_freq(key)                       # Hz
  trip_gain: db(-60 / (freq * decay))
  # A loop multiplies the power of noise by 1 / (1 - gain^2), so this keeps all strings alike.
  drive: sqrt(1 - trip_gain^2) * in
nodes:
  string: {type: waveguide.yaml, in: drive, freq: freq, decay: decay, corner: corner}
out: string - drive                         # only what has been round the loop
