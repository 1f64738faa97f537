format: 1
name: Band's pianos
doc: The fitted grand piano, and three others made from it.
inputs:
  reverb: {default: 0, doc: Send to the reverb}
  chorus: {default: 0, doc: Send to the chorus}
  vibrato: {default: 0, unit: cents, doc: Added by the modulation wheel}
let:
  # The inputs of grand_voice.yaml.
  sounds:
    # no. bright decay knock beats tune
    - [0,    0.5,    1,    1,  0.5,   0]  # Grand piano
    - [1,   0.75,    1,    1,  0.5,   0]  # Bright piano
    - [2,    0.9,  0.8,  0.3,    1,   0]  # Electric grand
    - [3,    0.7,  0.8,  1.3,   14,  -7]  # Honky-tonk piano
voice:
  count: 64
  notes: not note.drum and note.program < len(sounds)
  let:
    sound: sounds[note.program]
  nodes:
    tone:
      type: ../grand_voice.yaml
      brightness: sound[1] + note.timbre - 0.5
      decay: sound[2]
      knock: sound[3]
      beats: sound[4]
      tune: sound[5]
      stretch: 0.3                                # the others play in equal temperament
      vibrato: vibrato
    strip: {type: strip.yaml, in: tone, reverb: reverb, chorus: chorus}
  out: {left: strip.left, right: strip.right, to_reverb: strip.to_reverb, to_chorus: strip.to_chorus}
out: {left: voice.left, right: voice.right, to_reverb: voice.to_reverb, to_chorus: voice.to_chorus}
