format: 1
name: Band's harp
doc: The fitted harp.
inputs:
  reverb: {default: 0, doc: Send to the reverb}
  chorus: {default: 0, doc: Send to the chorus}
  vibrato: {default: 0, unit: cents, doc: Added by the modulation wheel}
voice:
  count: 32
  notes: not note.drum and note.program == 46
  nodes:
    tone: {type: ../harp_voice.yaml, brightness: note.timbre, vibrato: vibrato}
    strip: {type: strip.yaml, in: tone, reverb: reverb, chorus: chorus}
  out: {left: strip.left, right: strip.right, to_reverb: strip.to_reverb, to_chorus: strip.to_chorus}
out: {left: voice.left, right: voice.right, to_reverb: voice.to_reverb, to_chorus: voice.to_chorus}
