format: 1
name: Analog synthesizer
doc: A subtractive synthesizer of three oscillators and a resonant filter.
params:
  pulse: {default: 0, min: 0, max: 1, doc: "The main oscillator, from a saw to a pulse"}
  width: {default: 0.5, min: 0.05, max: 0.95, doc: Share of the period for which the pulse is high}
  twins: {default: 0.3, min: 0, max: 1, doc: Level of two further saws}
  detune: {default: 7, min: 0, max: 50, unit: cents, doc: How far they lie to either side}
  brightness: {default: 0.5, min: 0, max: 1, cc: 74, per_channel: true, doc: "The filter's cutoff, over four octaves"}
  resonance: {default: 1.2, min: 0.5, max: 12, scale: log, doc: The filter's Q}
  sweep: {default: 2, min: 0, max: 5, unit: octaves, doc: How far each note opens the filter}
  fall: {default: 0.7, min: 0.02, max: 10, unit: s, scale: log, doc: Time in which it closes again}
  attack: {default: 0.008, min: 0.002, max: 5, unit: s, scale: log, doc: Time to full level}
  decay: {default: 0.6, min: 0.02, max: 10, unit: s, scale: log, doc: Time from there to sustain}
  sustain: {default: 0.7, min: 0, max: 1, doc: Level while the key is held}
  release: {default: 0.25, min: 0.01, max: 10, unit: s, scale: log, doc: Time to silence}
  glide: {default: 0, min: 0, max: 2, unit: s, doc: Time in which a note slides from the last key}
  modulation: {default: 0, min: 0, max: 1, cc: 1, per_channel: true, doc: "Vibrato, up to half a semitone"}
  level: {default: 0, min: -60, max: 12, unit: dB, doc: Loudness before the limiter}

voice:
  count: 32
  glide: glide
  nodes:
    pressed: {type: lag, in: note.pressure, time: 0.02}
    synth:
      type: parts/analog_voice.yaml
      pulse: pulse
      width: width
      twins: twins
      detune: detune
      brightness: brightness + 0.4 * pressed
      resonance: resonance
      sweep: sweep
      fall: fall
      attack: attack
      decay: decay
      sustain: sustain
      release: release
      vibrato: 50 * modulation                    # cents
    place: {type: parts/panner.yaml, in: synth}
  out: {left: place.left, right: place.right}

nodes:
  ceiling: {type: limiter, in: db(level) * voice.left, side: db(level) * voice.right}
out: [ceiling, db(level) * voice.right * ceiling.gain]
