format: 1
name: "Harp"
doc: "Struck or plucked strings, fitted to 9 recorded notes from key 36 to 91. From Etherealwinds Harp 2: Community Edition by Versilian Studios, retuned by Floe, CC BY 4.0 (https://creativecommons.org/licenses/by/4.0/)."
params:
  decay: {default: 1, min: 0.05, max: 4, doc: "Multiplies the time that the partials ring"}
  brightness: {default: 0.5, min: 0, max: 1, cc: 74, per_channel: true, doc: "Tilts the spectrum, by up to 3 dB an octave"}
  knock: {default: 1, min: 0, max: 4, doc: "Gain of the body's thump and the noise of the stroke"}
  release: {default: 3, min: 0.02, max: 30, unit: s, doc: "T60 that the damper adds once the key is up"}
  dynamics: {default: 1.5, min: 0, max: 3, doc: "Loudness goes as this power of the velocity"}
  tune: {default: 0, min: -100, max: 100, unit: cents, doc: "Above A = 440 Hz"}
  stretch: {default: 0, min: 0, max: 2, doc: "1 tunes the keys as recorded, and 0 in equal temperament"}
  beats: {default: 0.5, min: 0, max: 10, unit: cents, doc: "Between the two stages of each partial"}
  vibrato: {default: 0, min: 0, max: 50, unit: cents, cc: 1, per_channel: true, doc: "Depth, at 5.5 Hz"}
  stiffness: {default: 1, min: 0, max: 10, doc: "Multiplies the strings' inharmonicity"}
  level: {default: -4, min: -60, max: 12, unit: dB, doc: Loudness before the limiter}

nodes:
  ceiling: {type: limiter, in: db(level) * voice.left, side: db(level) * voice.right}
out: [ceiling, db(level) * voice.right * ceiling.gain]

voice:
  count: 64
  nodes:
    sound:
      type: "parts/harp_voice.yaml"
      decay: decay
      brightness: brightness
      knock: knock
      release: release
      dynamics: dynamics
      tune: tune
      stretch: stretch
      beats: beats
      vibrato: vibrato
      stiffness: stiffness
    left: {type: gliding_gain, in: sound, gain: sqrt(2) * cos(angle)}
    right: {type: gliding_gain, in: sound, gain: sqrt(2) * sin(angle)}
  out: {left: left, right: right}
  let:
    angle: (note.pan + 1) * pi / 4
