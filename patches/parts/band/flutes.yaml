format: 1
name: Band's flutes
doc: Flutes and pipes.
inputs:
  reverb: {default: 0, doc: Send to the reverb}
  chorus: {default: 0, doc: Send to the chorus}
  vibrato: {default: 0, unit: cents, doc: Added by the modulation wheel}
let:
  # The inputs of flute_voice.yaml.
  sounds:
    # no.   air offset attack release bright vibrato
    - [72,  0.3,     1,  0.05,   0.14,   0.6,      6]  # Piccolo
    - [73,  0.3,   0.8,  0.05,   0.16,   0.5,      8]  # Flute
    - [74, 0.15,   0.4, 0.025,    0.1,   0.4,      0]  # Recorder
    - [75,  0.8,     0,  0.03,   0.12,   0.7,      4]  # Pan flute
    - [77,    1,   0.6,   0.1,   0.16,   0.4,     12]  # Shakuhachi
voice:
  count: 32
  notes: not note.drum and sound[0] == note.program
  let:
    sound: sounds[sum(i, len(sounds), sounds[i][0] < note.program)]
  nodes:
    tone:
      type: ../flute_voice.yaml
      air: sound[1]
      offset: sound[2]
      attack: sound[3]
      release: sound[4]
      brightness: sound[5] + note.timbre - 0.5
      vibrato: sound[6] + vibrato
    strip: {type: strip.yaml, in: tone, reverb: reverb, chorus: chorus}
  out: {left: strip.left, right: strip.right, to_reverb: strip.to_reverb, to_chorus: strip.to_chorus}
out: {left: voice.left, right: voice.right, to_reverb: voice.to_reverb, to_chorus: voice.to_chorus}
