format: 1
name: Band's sound effects
doc: Noises and whistles that swell, flutter and last as long as the key is held.
inputs:
  reverb: {default: 0, doc: Send to the reverb}
  chorus: {default: 0, doc: Send to the chorus}
let:
  # The noise's band at middle C and the share of a whistle there; the flutter's rate in Hz, and how
  # far it moves the level and the whistle's pitch; and the envelope.
  sounds:
    #  no. centre    q  tone flutter depth chirp attack decay sust. rel.
    - [119,  5000, 0.6,    0,      1,    0,    0,   1.2,  0.7,    0, 0.1]  # Reverse cymbal
    - [122,  1400, 0.3,    0,    0.2,  0.3,    0,   0.4,    2,  0.5, 1.6]  # Seashore
    - [123,  3200,   2,    1,      9,    1, 0.35,   0.2,  0.8, 0.15, 0.2]  # Bird
    - [124,  5000,   4,  0.6,     20,  0.8, 0.02,  0.01,    1,  0.8, 0.2]  # Telephone
    - [125,   450, 0.4, 0.05,     11,  0.9,  0.3,   1.2,    1,    1, 0.9]  # Helicopter
    - [126,  1900, 0.6,    0,     13,  0.5,    0,  0.45,    1,    1, 1.6]  # Applause
voice:
  count: 16
  notes: not note.drum and sound[0] == note.program
  let:
    sound: sounds[sum(i, len(sounds), sounds[i][0] < note.program)]
    centre: min(sound[1] * sqrt(note.freq / 261.6), 0.3 * rate)   # Hz
    source: mix(2 * distance, whistle, sound[3])
    beats: mix(1, 10 * flutter * (1 - flutter)^3 * (1 + 0.4 * drift), sound[5])
  nodes:
    flutter: {type: phasor, freq: "sound[4] * (0.9 + 0.2 * note.random)"}
    drift: {type: sine_table, freq: "0.37 * sound[4]"}
    hiss: {type: noise, level: sqrt(rate / 48000)}
    band: {type: filter, mode: bandpass, in: hiss, freq: centre, q: "sound[2]"}
    distance: {type: filter, in: band, freq: "min(3 * centre, 0.4 * rate)"}
    whistle: {type: sine_table, freq: "centre * (1 + sound[6] * (flutter - 0.5 + 0.3 * drift))"}
    swell:
      type: envelope
      gate: note.gate
      attack: sound[7]
      decay: sound[8]
      sustain: sound[9]
      release: sound[10]
    strip: {type: strip.yaml, in: 0.3 * note.velocity^2 * swell^2 * beats * source, reverb: reverb, chorus: chorus}
  out: {left: strip.left, right: strip.right, to_reverb: strip.to_reverb, to_chorus: strip.to_chorus}
out: {left: voice.left, right: voice.right, to_reverb: voice.to_reverb, to_chorus: voice.to_chorus}
