format: 1
name: Drums
doc: A General MIDI drum kit, on keys 27 to 87. From a song it plays the drum channels.
drum_kit: true
params:
  tune: {default: 0, min: -12, max: 12, unit: semitones, doc: Raises every drum}
  decay: {default: 1, min: 0.25, max: 4, scale: log, doc: Multiplies the times that they ring}
  level: {default: 0, min: -60, max: 12, unit: dB, doc: Loudness before the limiter}
nodes:
  kit: {type: parts/drum_kit.yaml, tune: tune, decay: decay}
  ceiling: {type: limiter, in: db(level) * kit.left, side: db(level) * kit.right}
out: [ceiling, db(level) * kit.right * ceiling.gain]
