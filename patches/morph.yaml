format: 1
name: Morph
doc: >
  One stiff string that morphs from plucked steel or nylon to struck piano, by Hikichi and Osaka's
  rule. Each note keeps the alpha that it began with.

params:
  alpha: {default: 0.5, min: 0, max: 1, cc: 1, per_channel: true, smooth: 0, doc: From plucked (0) to piano (1)}
  plucked: {default: steel, choices: [steel, nylon], doc: The string at alpha 0}
  curve:
    default: even
    choices: [even, linear]
    doc: Even makes equal moves of alpha change the timbre equally; linear is the published rule
  gain: {default: 0, min: -60, max: 12, unit: dB}

let:
  #            steel     nylon     piano
  lengths:    [0.6135,   0.6135,   0.62]       # m
  radii:      [0.252e-3, 0.39e-3,  0.5e-3]     # m
  densities:  [7860,     1120,     8070]       # kg/m^3
  b1s:        [0.8,      0.5,      0.5]        # 1/s
  b3s:        [3e-9,     3.5e-8,   6.25e-9]    # s
  stretches:  [5.127e-5, 1.079e-7, 1.890e-4]   # half the inharmonicity B
  exponents:  [3.5,      3.5,      2.5]
  piano: 2

  # From `luthier morph morph --param alpha --set curve=linear --set plucked=... --even`.
  # Each hurries past a place where the hammer starts to leave a bounce earlier and the tone jumps.
  even_steel:
    [[0, 0], [0.0668, 0.0465], [0.134, 0.087], [0.19162, 0.122], [0.1925, 0.1487],
     [0.19333, 0.177], [0.19417, 0.205], [0.19501, 0.2239], [0.19586, 0.2357], [0.19685, 0.2392],
     [0.20135, 0.24264], [0.2177, 0.2461], [0.2845, 0.297], [0.3012, 0.366], [0.368, 0.432],
     [0.435, 0.49], [0.502, 0.539], [0.568, 0.59], [0.632, 0.646], [0.697, 0.701],
     [0.763, 0.754], [0.83, 0.81], [0.888, 0.866], [0.944, 0.932], [1, 1]]
  even_nylon:
    [[0, 0], [0.0497, 0.0414], [0.0993, 0.0881], [0.149, 0.138], [0.199, 0.188],
     [0.256, 0.235], [0.313, 0.276], [0.382, 0.3126], [0.43714, 0.353], [0.43826, 0.383],
     [0.43912, 0.3935], [0.43995, 0.4133], [0.44087, 0.456], [0.4418, 0.511], [0.44268, 0.557],
     [0.516, 0.589], [0.589, 0.6153], [0.661, 0.642], [0.698, 0.676], [0.75, 0.724],
     [0.801, 0.774], [0.851, 0.826], [0.901, 0.88], [0.95, 0.939], [1, 1]]
  even_alpha: if(plucked, lookup(even_nylon, alpha), lookup(even_steel, alpha))

voice:
  count: 32
  let:
    a: latch(if(curve, alpha, even_alpha))
    from: latch(plucked)

    # The morph rule.
    length: mix(lengths[from], lengths[piano], a)
    radius: mix(radii[from], radii[piano], a)
    density: mix(densities[from], densities[piano], a)
    b1: mix(b1s[from], b1s[piano], a)
    b3: mix(b3s[from], b3s[piano], a)
    stretch: mix(stretches[from], stretches[piano], a)
    exponent: mix(exponents[from], exponents[piano], a)
    tension: pi * density * (2 * length * radius * note.freq)^2
    young: 8 * length^2 * tension * stretch / (pi^3 * radius^4)
    contact: (1 + a) / 2

    # The rule is for middle C. Elsewhere the hammer keeps pace with the string, so that the
    # strike is the same but for its time scale.
    pace: latch(note.freq / key_freq(60))

    damper: if(note.gate or note.pedal >= 0.5, 0, 20)     # 1/s; a late pedal lifts it again

    # Even loudness: a light string swings further, and a note that dies fast must begin louder.
    fade: 2 * (b1 + b3 * (2 * pi * latch(note.freq))^2) * 0.2     # of its power, in 0.2 s
    level: 400 * sqrt(density * pi * radius^2 * fade / (1 - exp(-fade)))
  nodes:
    string:
      type: parts/struck_string.yaml
      length: length
      radius: radius
      density: density
      tension: tension
      young: young
      b1: b1 + damper
      b3: b3
      tune: note.freq
      velocity: 10 * note.velocity * pace
      stiffness: 4.5e9 * pace^2
      exponent: exponent
      contact: contact
    left: {type: gliding_gain, in: string, gain: level * sqrt(1 - note.pan)}
    right: {type: gliding_gain, in: string, gain: level * sqrt(1 + note.pan)}
  out: {left: left, right: right}

nodes:
  ceiling: {type: limiter, in: db(gain) * voice.left, side: db(gain) * voice.right}

out: [ceiling, db(gain) * voice.right * ceiling.gain]
