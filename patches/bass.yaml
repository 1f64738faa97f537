format: 1
name: Electric bass
doc: An electric bass, from a soft thumb to a slap.
params:
  brightness: {default: 0.5, min: 0, max: 1, cc: 74, per_channel: true, doc: Hardness of the finger and the tone control}
  decay: {default: 9, min: 0.3, max: 30, unit: s, scale: log, doc: T60 of the fundamental at A2}
  position: {default: 0.24, min: 0.05, max: 0.5, doc: "Where the string is plucked, from the bridge to the middle"}
  pickup: {default: 0.17, min: 0.05, max: 0.4, doc: "Where it is heard, from the bridge to the neck"}
  slap: {default: 0, min: 0, max: 1, doc: How hard the string hits the frets}
  release: {default: 0.12, min: 0.03, max: 2, unit: s, scale: log, doc: T60 that the hand adds once the key is up}
  modulation: {default: 0, min: 0, max: 1, cc: 1, per_channel: true, doc: "Vibrato, up to half a semitone"}
  level: {default: 0, min: -60, max: 12, unit: dB, doc: Loudness before the limiter}

voice:
  count: 16
  nodes:
    string:
      type: parts/bass_voice.yaml
      brightness: brightness
      decay: decay
      position: position
      pickup: pickup
      hardness: 500 * 8^slap                      # Hz
      snap: 0.02 + 0.4 * slap
      release: release
      vibrato: 50 * modulation                    # cents
    place: {type: parts/panner.yaml, in: string}
  out: {left: place.left, right: place.right}

nodes:
  ceiling: {type: limiter, in: db(level) * voice.left, side: db(level) * voice.right}
out: [ceiling, db(level) * voice.right * ceiling.gain]
