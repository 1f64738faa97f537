format: 1
name: Band's saxophones
doc: The fitted alto saxophone, and the other three made from it.
inputs:
  reverb: {default: 0, doc: Send to the reverb}
  chorus: {default: 0, doc: Send to the chorus}
  vibrato: {default: 0, unit: cents, doc: Added by the modulation wheel}
let:
  # The inputs of saxophone_voice.yaml.
  sounds:
    # no. bright breath
    - [64,  0.55,   0.6]  # Soprano saxophone
    - [65,  0.62,     1]  # Alto saxophone
    - [66,  0.65,     1]  # Tenor saxophone
    - [67,   0.7,   0.8]  # Baritone saxophone
  # The lowest recorded notes swell too slowly for a bass line. As [key, share of the time].
  haste: [[50, 0.25], [62, 0.7]]
voice:
  count: 32
  notes: not note.drum and sound[0] == note.program
  let:
    sound: sounds[note.program - 64]
  nodes:
    tone:
      type: ../saxophone_voice.yaml
      brightness: sound[1] + note.timbre - 0.5
      breath: sound[2]
      attack: lookup(haste, note.key)
      wheel: vibrato
    strip: {type: strip.yaml, in: tone, reverb: reverb, chorus: chorus}
  out: {left: strip.left, right: strip.right, to_reverb: strip.to_reverb, to_chorus: strip.to_chorus}
out: {left: voice.left, right: voice.right, to_reverb: voice.to_reverb, to_chorus: voice.to_chorus}
