format: 1
name: Piano
doc: >
  Eighty-eight keys of felt hammers on detuned stiff strings, with dampers, pedals and a soundboard.

params:
  hardness: {default: 1, min: 0.25, max: 4, scale: log, doc: Of the hammers' felt}
  detune: {default: 0.6, min: 0, max: 8, unit: cents, doc: Of a key's outer strings}
  sustain: {default: 1, min: 0.25, max: 4, scale: log, doc: Scales the time that a note rings}
  soft: {default: 0, min: 0, max: 1, cc: 67, per_channel: true, smooth: 0, doc: The soft pedal}
  board: {default: 0.5, min: 0, max: 1, doc: Ring of the soundboard}
  width: {default: 0.5, min: 0, max: 1, doc: Spread from bass on the left to treble on the right}
  gain: {default: 0, min: -60, max: 12, unit: dB}

let:
  # The scale, by key: 21 is A0, 60 is C4 and 108 is C8.
  lengths:          # m
    [[21, 1.9], [36, 1.55], [48, 1.1], [60, 0.62], [72, 0.33], [84, 0.175], [96, 0.093], [108, 0.05]]
  tensions:         # N
    [[21, 1300], [36, 950], [48, 740], [60, 667], [108, 650]]
  stiffnesses:      # log10 of the inharmonicity B
    [[21, -3.7], [40, -4.05], [48, -3.9], [60, -3.545], [72, -3.02], [84, -2.6], [108, -1.8]]
  positions:        # of the strike, as a share of the length
    [[21, 0.125], [60, 0.127], [84, 0.1], [108, 0.07]]
  masses:           # kg of hammer per string
    [[21, 11e-3], [36, 5e-3], [48, 3.3e-3], [60, 2.97e-3], [84, 2e-3], [108, 1.2e-3]]
  felts:            # log10 of the newtons that press the felt in by 1 mm
    [[21, 1.7], [36, 1.8], [60, 2.15], [84, 3], [108, 4.2]]
  exponents:        # of the felt
    [[21, 2.2], [60, 2.5], [108, 3]]
  prompt_losses:    # 1/s
    [[21, 0.7], [48, 2], [60, 4], [84, 5.5], [108, 10]]
  after_losses:     # 1/s
    [[21, 0.15], [48, 0.22], [60, 0.3], [84, 0.8], [108, 2.5]]
  high_losses:      # s
    [[21, 2e-8], [60, 4.5e-9], [84, 3e-9], [108, 2e-9]]
  dampers:          # 1/s; a pedal 20 ms late still catches the note. The top keys have none
    [[21, 9], [60, 22], [88, 30], [89, 0]]
  levels:           # dB
    [[21, -2], [48, 0], [72, 0], [90, -2], [108, 1]]

voice:
  count: 88
  let:
    struck: latch(note.freq)      # Hz, before any later bend
    key: 69 + 12 * log2(struck / 440)
    # From half down the pedal lifts the dampers, also after the key's release. Less only eases them.
    damping: if(note.gate or note.pedal >= 0.5, 0, 1 - 1.7 * note.pedal)
    damper: lookup(dampers, key) * damping
    side: clamp(width * (key - 64) / 44 + note.pan, -1, 1)
    # The two filters shift the phase opposite ways, so it is their difference that adds up.
    tone: db(lookup(levels, key)) * (loud - 0.7 * lingering)
    sound: (tone + 0.2 * strings.blow) / 70       # the blow is heard as a knock; 70 N is full scale
  nodes:
    strings:
      type: parts/modal_unison.yaml
      freq: note.freq
      length: lookup(lengths, key)
      tension: lookup(tensions, key)
      inharmonicity: 10^lookup(stiffnesses, key)
      detune: detune
      prompt_loss: lookup(prompt_losses, key) / sustain + damper
      after_loss: lookup(after_losses, key) / sustain + damper
      b3: lookup(high_losses, key) / sustain
      position: lookup(positions, key)
      velocity: (0.15 + 5.85 * note.velocity^2) * (1 - 0.3 * soft)     # m/s
      mass: lookup(masses, key)
      hardness: 10^lookup(felts, key) * hardness * (1 - 0.5 * soft)
      exponent: lookup(exponents, key)
    loud:                 # the prompt sound is mostly the lowest partials
      type: loss_filter
      in: strings.prompt
      pole: exp(-2 * pi * max(struck, 260) / rate)
      freq: struck
    lingering:            # and the aftersound is mostly the others
      type: filter
      in: strings.after
      mode: highpass
      freq: 2.3 * max(struck, 130)
      q: 0.5
    left: {type: gliding_gain, in: sound, gain: sqrt(1 - side)}
    right: {type: gliding_gain, in: sound, gain: sqrt(1 + side)}
  out: {left: left, right: right}

nodes:
  soundboard:
    type: parts/soundboard.yaml
    left: voice.left * db(gain)
    right: voice.right * db(gain)
    ring: 0.3 * board
  ceiling: {type: limiter, in: soundboard.left, side: soundboard.right}

out: [ceiling, soundboard.right * ceiling.gain]
