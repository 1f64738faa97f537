format: 1
name: Sympathetic strings
doc: An effect of twelve strings, a semitone apart, that ring along with the audio input.
params:
  root: {default: 48, min: 24, max: 84, unit: key, doc: Pitch of the lowest string; 48 is C3}
  decay: {default: 5, min: 0.1, max: 30, unit: s, scale: log, cc: 72, doc: T60 of each fundamental}
  corner: {default: 2500, min: 200, max: 10000, unit: Hz, scale: log, cc: 74, doc: Partials above this die sooner}
  wet: {default: 0.3, min: 0, max: 1, cc: 1, doc: Level of the strings}
  dry: {default: 0.7, min: 0, max: 1, doc: Level of the input itself}
let:
  # Neighbours lie on opposite sides.
  left: dry * input + wet * sum(j, 6, string[2 * j])
  right: dry * input + wet * sum(j, 6, string[2 * j + 1])
nodes:
  # A loop also rings at 0 Hz, so an input's offset and rumble must stay out.
  bridge: {type: filter, mode: highpass, in: input, freq: 25}
  string:
    type: parts/sympathetic_string.yaml
    each: {i: 12}
    in: bridge
    key: root + i
    decay: decay
    corner: corner
  ceiling: {type: limiter, in: left, side: right}
out: [ceiling, right * ceiling.gain]
