format: 1
name: Band's saxophones
doc: Saxophones.
inputs:
  reverb: {default: 0, doc: Send to the reverb}
  chorus: {default: 0, doc: Send to the chorus}
voice:
  count: 32
  notes: not note.drum and note.program >= 64 and note.program <= 67
  nodes:
    tone: {type: ../clarinet_voice.yaml}
    strip: {type: strip.yaml, in: tone, reverb: reverb, chorus: chorus}
  out: {left: strip.left, right: strip.right, to_reverb: strip.to_reverb, to_chorus: strip.to_chorus}
out: {left: voice.left, right: voice.right, to_reverb: voice.to_reverb, to_chorus: voice.to_chorus}
