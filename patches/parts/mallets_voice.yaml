format: 1
name: Mallet voice
doc: One stroke on a bar, a tine, a tube or a pan, as its modes. It is for use inside a voice.
inputs:
  model:
    default: 0
    doc: >-
      0 marimba, 1 vibraphone, 2 xylophone, 3 glockenspiel, 4 tubular bell, 5 celesta, 6 music box,
      7 kalimba, 8 steel drum
  brightness: {default: 0.5, doc: "The mallet's hardness, 0 to 1"}
  decay: {default: 1, doc: Multiplies the time that it rings}
  vibrato: {default: 0, unit: cents}
  tremolo: {default: 0, doc: "Depth of a vibraphone's fans, 0 to 1"}
let:
  # Undercut bars are tuned to 1:4:10 or 1:3:6. Plain ones have the free bar's 1:2.76:5.40, and
  # tines the clamped bar's 1:6.27:17.5. A tube is heard an octave below its modes near 2:3:4.
  ratios:
    - [1, 4, 9.9, 17.6, 24.5, 33.3, 43, 54]                   # marimba
    - [1, 4, 10, 13.9, 18.5, 24.2, 33, 42]                    # vibraphone
    - [1, 3, 6.1, 9.9, 13.9, 19, 24, 30]                      # xylophone
    - [1, 2.756, 5.404, 8.933, 13.34, 18.64, 24.8, 31.9]      # glockenspiel
    - [0.62, 1.22, 2, 2.99, 4.12, 5.43, 6.88, 8.45]           # tubular bell
    - [1, 2.756, 5.404, 8.933, 13.34, 18.64, 24.8, 31.9]      # celesta
    - [1, 6.267, 17.55, 34.39, 56.84, 84.9, 119, 158]         # music box
    - [1, 5.6, 14.5, 28, 46, 68, 95, 127]                     # kalimba
    - [1, 2, 2.008, 3, 4.02, 5.1, 6.3, 7.6]                   # steel drum
  gains:
    - [1, 0.9, 0.9, 0.5, 0.3, 0.2, 0.1, 0.1]                  # marimba
    - [1, 0.6, 0.5, 0.2, 0.2, 0.1, 0.1, 0.1]                  # vibraphone
    - [1, 0.9, 0.6, 0.5, 0.3, 0.2, 0.1, 0.1]                  # xylophone
    - [1, 0.6, 0.5, 0.3, 0.2, 0.1, 0.1, 0.1]                  # glockenspiel
    - [0.05, 0.15, 0.7, 0.7, 0.7, 0.5, 0.4, 0.3]              # tubular bell
    - [1, 0.15, 0.15, 0.1, 0.1, 0, 0, 0]                      # celesta
    - [1, 0.5, 0.3, 0.2, 0.1, 0, 0, 0]                        # music box
    - [1, 0.5, 0.3, 0.2, 0.1, 0, 0, 0]                        # kalimba
    - [0.8, 0.5, 0.3, 0.45, 0.3, 0.15, 0.1, 0.1]              # steel drum
  models:   # T60 at middle C (s), its fall with frequency (a power), mallet (Hz), damper (1/s)
    - [1.6, 0.9, 1200, 0]                                     # marimba
    - [9, 0.8, 1500, 25]                                      # vibraphone
    - [1.3, 0.7, 4000, 0]                                     # xylophone
    - [9, 0.6, 7000, 0]                                       # glockenspiel
    - [12, 0.7, 3000, 1.5]                                    # tubular bell
    - [3.5, 0.6, 1800, 8]                                     # celesta
    - [5, 0.6, 8000, 0]                                       # music box
    - [2, 0.8, 1500, 0]                                       # kalimba
    - [1.6, 0.5, 1800, 0]                                     # steel drum
  kind: latch(model)
  row: models[kind]
  pitch: note.freq * 2^(control(vibrato * motor) / 1200)        # Hz
  first: latch(note.freq)
  main: min(first * if(kind == 4, 2.5, 1), 0.4 * rate)          # Hz, of the strongest mode
  # A harder or faster mallet gives a shorter push, which reaches higher modes.
  speed: latch(note.velocity)
  reach: min(row[2] * 2^(3 * latch(brightness) + 1.5 * speed - 2.7) + 1.5 * main, 0.4 * rate)   # Hz
  # The push makes up for what the main mode loses by that, and in part for a short ring.
  strength: 0.27 * speed^1.5 * (1 + (main / reach)^2) * clamp(first / 262, 0.25, 8)^(0.3 * row[1])
  ringing: latch(decay) * row[0] * (262 / max(first, 65))^row[1]   # s
nodes:
  motor: {type: sine_table, freq: 5.5}
  before: {type: unit_delay, in: strength}
  mallet: {type: filter, in: strength - before, freq: reach, q: 0.5}
  bar:
    type: modes
    in: mallet
    freq: pitch
    ratios: ratios[kind]
    gains: gains[kind]
    decays: list(m, 8, ringing / ratios[kind][m]^row[1])
    damping: if(note.gate or note.pedal >= 0.5, 0, row[3])
    floor: -80
out: bar * (1 + 0.5 * tremolo * motor)
