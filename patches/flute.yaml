format: 1
name: Flute
doc: A jet of air across a waveguide pipe, from bass flute to piccolo.
params:
  air: {default: 0.3, min: 0, max: 1, doc: How much breath is heard}
  offset: {default: 1, min: 0, max: 1, doc: "How far the jet misses the edge, which brings out the even harmonics"}
  attack: {default: 0.03, min: 0.005, max: 2, unit: s, doc: Time to full loudness}
  release: {default: 0.1, min: 0.02, max: 3, unit: s, doc: Time to silence once the key is up}
  breath: {default: 1, min: 0, max: 1, cc: 2, per_channel: true, doc: Scales the player's effort}
  brightness: {default: 0.5, min: 0, max: 1, cc: 74, per_channel: true, doc: Strength of the upper harmonics}
  modulation: {default: 0, min: 0, max: 1, cc: 1, per_channel: true, doc: "Vibrato, up to half a semitone"}
  level: {default: 0, min: -60, max: 12, unit: dB, doc: Loudness before the limiter}

voice:
  count: 16
  nodes:
    pipe:
      type: parts/flute_voice.yaml
      air: air
      offset: offset
      attack: attack
      release: release
      breath: breath
      brightness: brightness
      vibrato: 50 * modulation                    # cents
    place: {type: parts/panner.yaml, in: pipe}
  out: {left: place.left, right: place.right}

nodes:
  ceiling: {type: limiter, in: db(level) * voice.left, side: db(level) * voice.right}
out: [ceiling, db(level) * voice.right * ceiling.gain]
