format: 1
name: "Alto saxophone"
doc: "FM with 10 carriers and breath, fitted to 12 recorded notes from key 50 to 80. From Weresax by Karoryfer Samples, CC0."
params:
  brightness: {default: 0.5, min: 0, max: 1, cc: 74, per_channel: true, doc: "Strength of the upper carriers"}
  attack: {default: 1, min: 0.25, max: 8, doc: "Multiplies the times of the recorded attack and course"}
  release: {default: 0.08, min: 0.01, max: 5, unit: s, doc: "Fade after the key is lifted"}
  sustain: {default: 1, min: 0, max: 1, doc: "With 1 a held key sounds for ever; with 0 the note plays through and ends"}
  dynamics: {default: 6, min: 0, max: 24, unit: dB, doc: "Gain for twice the velocity"}
  vibrato: {default: 0, min: 0, max: 200, unit: cents, doc: "Depth either way"}
  vibrato_rate: {default: 5.5, min: 1, max: 12, unit: Hz, doc: "Of vibrato and tremolo"}
  tremolo: {default: 0, min: 0, max: 8, unit: dB, doc: "Depth either way"}
  wheel: {default: 0, min: 0, max: 50, unit: cents, cc: 1, per_channel: true, doc: "Vibrato that the modulation wheel adds"}
  blow: {default: 1, min: 0, max: 1, cc: 2, per_channel: true, doc: "For a breath controller; less is softer and darker"}
  breath: {default: 1, min: 0, max: 8, doc: "Level of the noise; 1 is as recorded"}
  level: {default: -4, min: -60, max: 12, unit: dB, doc: Loudness before the limiter}

nodes:
  ceiling: {type: limiter, in: db(level) * voice.left, side: db(level) * voice.right}
out: [ceiling, db(level) * voice.right * ceiling.gain]

voice:
  count: 32
  nodes:
    sound:
      type: "parts/saxophone_voice.yaml"
      brightness: brightness
      attack: attack
      release: release
      sustain: sustain
      dynamics: dynamics
      vibrato: vibrato
      vibrato_rate: vibrato_rate
      tremolo: tremolo
      wheel: wheel
      blow: blow
      breath: breath
    left: {type: gliding_gain, in: sound, gain: sqrt(2) * cos(angle)}
    right: {type: gliding_gain, in: sound, gain: sqrt(2) * sin(angle)}
  out: {left: left, right: right}
  let:
    angle: (note.pan + 1) * pi / 4
