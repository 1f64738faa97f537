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
  left: dry * input + wet * (s0 + s2 + s4 + s6 + s8 + s10)
  right: dry * input + wet * (s1 + s3 + s5 + s7 + s9 + s11)
nodes:
  # A loop also rings at 0 Hz, so an input's offset and rumble must stay out.
  bridge: {type: filter, mode: highpass, in: input, freq: 25}
  s0: {type: parts/sympathetic_string.yaml, in: bridge, key: root, decay: decay, corner: corner}
  s1: {type: parts/sympathetic_string.yaml, in: bridge, key: root + 1, decay: decay, corner: corner}
  s2: {type: parts/sympathetic_string.yaml, in: bridge, key: root + 2, decay: decay, corner: corner}
  s3: {type: parts/sympathetic_string.yaml, in: bridge, key: root + 3, decay: decay, corner: corner}
  s4: {type: parts/sympathetic_string.yaml, in: bridge, key: root + 4, decay: decay, corner: corner}
  s5: {type: parts/sympathetic_string.yaml, in: bridge, key: root + 5, decay: decay, corner: corner}
  s6: {type: parts/sympathetic_string.yaml, in: bridge, key: root + 6, decay: decay, corner: corner}
  s7: {type: parts/sympathetic_string.yaml, in: bridge, key: root + 7, decay: decay, corner: corner}
  s8: {type: parts/sympathetic_string.yaml, in: bridge, key: root + 8, decay: decay, corner: corner}
  s9: {type: parts/sympathetic_string.yaml, in: bridge, key: root + 9, decay: decay, corner: corner}
  s10: {type: parts/sympathetic_string.yaml, in: bridge, key: root + 10, decay: decay, corner: corner}
  s11: {type: parts/sympathetic_string.yaml, in: bridge, key: root + 11, decay: decay, corner: corner}
  ceiling: {type: limiter, in: left, side: right}
out: [ceiling, right * ceiling.gain]
