format: 1
name: Mallets
doc: Struck bars, tines, tubes and pans, each as a bank of modes.
params:
  model:
    choices: [marimba, vibraphone, xylophone, glockenspiel, tubular_bell, celesta, music_box, kalimba, steel_drum]
    default: marimba
    doc: What is struck
  decay: {default: 1, min: 0.1, max: 4, doc: Multiplies the time that it rings}
  tremolo: {default: 0, min: 0, max: 1, doc: Depth of a vibraphone's fans}
  brightness: {default: 0.5, min: 0, max: 1, cc: 74, per_channel: true, doc: Hardness of the mallet}
  modulation: {default: 0, min: 0, max: 1, cc: 1, per_channel: true, doc: "Vibrato, up to half a semitone"}
  level: {default: 0, min: -60, max: 12, unit: dB, doc: Loudness before the limiter}

voice:
  count: 48
  nodes:
    bar:
      type: parts/mallets_voice.yaml
      model: model
      decay: decay
      tremolo: tremolo
      brightness: brightness
      vibrato: 50 * modulation                    # cents
    place: {type: parts/panner.yaml, in: bar}
  out: {left: place.left, right: place.right}

nodes:
  ceiling: {type: limiter, in: db(level) * voice.left, side: db(level) * voice.right}
out: [ceiling, db(level) * voice.right * ceiling.gain]
