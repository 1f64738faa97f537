format: 1
name: Plucked string
doc: A waveguide string for every key, in tune to a cent.
params:
  decay: {default: 4, min: 0.1, max: 30, unit: s, doc: T60 of the fundamental while the key is held}
  brightness: {default: 0.5, min: 0, max: 1, cc: 74, per_channel: true, doc: Strength and life of the upper partials}
  position: {default: 0.18, min: 0.02, max: 0.5, doc: "Where the string is plucked, from the bridge to the middle"}
  release: {default: 0.15, min: 0.02, max: 30, unit: s, doc: T60 that the damper adds once the key is up}
  level: {default: 0, min: -60, max: 12, unit: dB, doc: Loudness before the limiter}

voice:
  count: 64
  let:
    point: latch(position)
    strength: 0.4 * note.velocity^1.5
    tone: latch(max(500, 2 * note.freq) * 2^(3 * brightness + 2 * note.velocity - 1))   # Hz
    damped: db(-60 / (note.freq * latch(release)))   # gain per trip
    angle: (note.pan + 1) * pi / 4
  nodes:
    # One period of the force that an ideal pluck puts on the bridge. Partials with a node at the
    # plucking point are missing from it.
    shape:
      type: pluck_shape
      length: latch(rate / clamp(note.freq, 15, rate / 4))   # samples
      position: point
    finger:
      type: loss_filter
      in: shape.slope
      gain: strength * point * (1 - point)        # the same force wherever it is plucked
      pole: exp(-2 * pi * tone / rate)
    string:
      type: parts/waveguide.yaml
      in: finger
      freq: note.freq
      decay: decay
      corner: 450 * 2^(4 * brightness)            # Hz
      damper: if(note.gate or note.pedal >= 0.5, 1, damped)    # a late pedal lifts it again
      landing: 0.014                              # s
    left: {type: gliding_gain, in: string, gain: sqrt(2) * cos(angle)}
    right: {type: gliding_gain, in: string, gain: sqrt(2) * sin(angle)}
  out: {left: left, right: right}

nodes:
  ceiling:
    type: limiter
    in: db(level) * voice.left
    side: db(level) * voice.right
out: [ceiling, db(level) * voice.right * ceiling.gain]
