format: 1
name: Band's bowed strings
doc: Solo strings.
inputs:
  reverb: {default: 0, doc: Send to the reverb}
  chorus: {default: 0, doc: Send to the chorus}
  vibrato: {default: 0, unit: cents, doc: Added by the modulation wheel}
let:
  # The inputs of bowed_voice.yaml.
  sounds:
    #  no. size attack release bright vibrato
    - [ 40,   1,  0.25,   0.22,  0.85,     12]  # Violin
    - [ 41, 1.2,  0.25,    0.2,  0.75,     10]  # Viola
    - [ 42, 2.7,   0.3,   0.26,   0.9,     10]  # Cello
    - [ 43, 4.3,  0.15,   0.16,   0.7,      0]  # Double bass
    - [110,   1,  0.14,   0.16,     1,      5]  # Fiddle
voice:
  count: 32
  notes: not note.drum and sound[0] == note.program
  let:
    sound: sounds[sum(i, len(sounds), sounds[i][0] < note.program)]
  nodes:
    tone:
      type: ../bowed_voice.yaml
      size: sound[1]
      attack: sound[2]
      release: sound[3]
      brightness: sound[4] + note.timbre - 0.5
      vibrato: sound[5] + vibrato
    strip: {type: strip.yaml, in: tone, reverb: reverb, chorus: chorus}
  out: {left: strip.left, right: strip.right, to_reverb: strip.to_reverb, to_chorus: strip.to_chorus}
out: {left: voice.left, right: voice.right, to_reverb: voice.to_reverb, to_chorus: voice.to_chorus}
