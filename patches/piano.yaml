format: 1
name: Piano
doc: >
  Eighty-eight keys of felt hammers on detuned stiff strings, with dampers, pedals and a soundboard.
# Voiced on "Headroom Piano", a Yamaha C3 recorded by Bengt Nilsson (CC BY 4.0).

params:
  hardness: {default: 1, min: 0.25, max: 4, scale: log, doc: Of the hammers' felt}
  detune: {default: 0.6, min: 0, max: 8, unit: cents, doc: Of a key's outer strings}
  sustain: {default: 1, min: 0.25, max: 4, scale: log, doc: Scales the time that a note rings}
  soft: {default: 0, min: 0, max: 1, cc: 67, per_channel: true, smooth: 0, doc: The soft pedal}
  board: {default: 0.5, min: 0, max: 1, doc: Ring of the soundboard}
  width: {default: 0.5, min: 0, max: 1, doc: Spread from bass on the left to treble on the right}
  gain: {default: 0, min: -60, max: 12, unit: dB}
  stretch: {default: 0, min: 0, max: 2, doc: "Widens the octaves: 0 is equal temperament, 1 a tuned grand"}
  knock: {default: 1, min: 0, max: 2, doc: How hard the hammers knock on the soundboard}
  resonance: {default: 1, min: 0, max: 2, doc: How much the other strings ring along under the pedal}
  pedal: {default: 0, min: 0, max: 1, cc: 64, per_channel: true, smooth: 0, doc: The sustain pedal}

let:
  # The scale, by key: 21 is A0, 60 is C4 and 108 is C8.
  lengths:          # m
    [[21, 1.9], [36, 1.55], [48, 1.1], [60, 0.62], [72, 0.33], [84, 0.175], [96, 0.093], [108, 0.05]]
  tensions:         # N
    [[21, 1300], [36, 950], [48, 740], [60, 667], [108, 650]]
  stiffnesses:      # log10 of the inharmonicity B
    [[21, -3.55], [33, -3.93], [45, -3.94], [57, -3.6], [69, -3.1], [93, -2.2], [108, -1.75]]
  stretches:        # cents
    [[21, -7], [45, -1], [69, 0], [87, 6], [93, 11], [99, 26], [108, 60]]
  dampers:          # 1/s; a pedal 20 ms late still catches the note. The top keys have none
    [[21, 9], [60, 22], [88, 30], [89, 0]]

  # The voicing, by octave from C1 to C8.
  positions: [0.117, 0.117, 0.117, 0.116, 0.104, 0.095, 0.082, 0.070]  # of the strike, as a share of the length
  slowest: [0.15, 0.15, 0.15, 0.15, 0.25, 0.4, 0.6, 0.6]  # m/s, of the lightest touch
  masses: [7.9, 4.3, 2.9, 3.4, 2.4, 1.5, 1, 0.7]  # g of hammer per string
  felts: [2.27, 2.19, 2.26, 2.25, 2.51, 2.78, 3.39, 4.10]  # log10 of the newtons that press it in by 1 mm
  exponents: [1.78, 2.10, 2.37, 2.63, 2.85, 2.99, 3.01, 2.97]  # of the felt
  prompt_losses: [0.7, 1.1, 1.4, 2.3, 3.9, 6.3, 11, 16]  # 1/s
  after_losses: [0.56, 0.4, 0.35, 0.38, 0.57, 0.79, 1.6, 2.5]  # 1/s
  prompt_highs: [5.7, 4.8, 4, 4.1, 4.6, 6, 7.9, 11]  # ns that the prompt string adds to b3
  after_highs: [6.4, 2.4, 2, 2, 2.3, 3.1, 4.6, 6.5]  # ns: b3, the loss by frequency
  prompt_corners: [6.8, 9.1, 13, 9.7, 11, 7.3, 4.3, 2.4]  # of a low-pass, in partials
  after_corners: [3.2, 1.8, 1.3, 0.8, 0.68, 0.61, 0.63, 0.65]  # of a high-pass, in partials
  after_levels: [-4, -5, -13, -19, -18, -16, -14, -12]  # dB
  knocks: [6, 6, 6, 5, 8, 11, 14, 15]  # dB
  levels: [0, 1, 2, -1, -1, 0, 0, 1]  # dB

  lifted: pedal >= 0.5

voice:
  count: 88
  let:
    struck: latch(note.freq)      # Hz, before any later bend
    key: 69 + 12 * log2(struck / 440)
    octave: key / 12 - 2
    # From half down the pedal lifts the dampers, also after the key's release. Less only eases them.
    pressed: max(note.pedal, pedal)
    damping: if(note.gate or pressed >= 0.5, 0, 1 - 1.7 * pressed)
    damper: lookup(dampers, key) * damping
    speed: mix(lookup(slowest, octave), 6, note.velocity^2)       # m/s
    haste: (max(speed, 0.8) / 3)^1.1        # felt has no time to yield to a fast blow, so it is stiffer
    side: clamp(width * (key - 64) / 44 + note.pan, -1, 1)
    level: db(lookup(levels, octave)) / 70                        # 70 N is full scale
    # The two filters shift the phase opposite ways, so it is their difference that adds up.
    sound: level * (loud - db(lookup(after_levels, octave)) * lingering)
  nodes:
    strings:
      type: parts/modal_unison.yaml
      freq: note.freq * 2^(stretch * lookup(stretches, key) / 1200)
      length: lookup(lengths, key)
      tension: lookup(tensions, key)
      inharmonicity: 10^lookup(stiffnesses, key)
      detune: detune
      prompt_loss: lookup(prompt_losses, octave) / sustain + damper
      after_loss: lookup(after_losses, octave) / sustain + damper
      b3: 1e-9 * lookup(after_highs, octave) / sustain
      prompt_b3: 1e-9 * lookup(prompt_highs, octave) / sustain
      position: lookup(positions, octave)
      velocity: speed * (1 - 0.3 * soft)
      mass: 1e-3 * lookup(masses, octave)
      hardness: 10^lookup(felts, octave) * haste * hardness * (1 - 0.5 * soft)
      exponent: lookup(exponents, octave)
    loud:                 # the prompt sound is mostly the lower partials
      type: loss_filter
      in: strings.prompt
      pole: exp(-2 * pi * lookup(prompt_corners, octave) * struck / rate)
      freq: struck
    lingering:            # and the aftersound lacks the lowest
      type: filter
      in: strings.after
      mode: highpass
      freq: lookup(after_corners, octave) * struck
      q: 0.5
    left: {type: gliding_gain, in: sound, gain: sqrt(1 - side)}
    right: {type: gliding_gain, in: sound, gain: sqrt(1 + side)}
  out:
    left: left
    right: right
    blow: level * db(lookup(knocks, octave)) * strings.blow

nodes:
  idle_strings:           # the fundamental of every key, free to ring while the pedal is down
    type: modes
    in: lifted * (voice.left + voice.right)
    freq: 1
    ratios: list(k, 88, key_freq(21 + k + stretch * lookup(stretches, 21 + k) / 100))
    decays: list(k, 88, 6.9 * sustain / lookup(prompt_losses, (21 + k) / 12 - 2))   # s
    gains: 0.5 * resonance / rate
    damping: if(lifted, 0, 22)
  soundboard:
    type: parts/piano_body.yaml
    left: (voice.left + idle_strings) * db(gain)
    right: (voice.right + idle_strings) * db(gain)
    blow: voice.blow * knock * db(gain)
    ring: 0.15 * board
  ceiling: {type: limiter, in: soundboard.left, side: soundboard.right}

out: [ceiling, soundboard.right * ceiling.gain]
