format: 1
name: Drawbar organ
doc: A tonewheel organ with nine drawbars, percussion and a turning loudspeaker.
params:
  bar_16: {default: 0, min: 0, max: 8, doc: The octave below; each step of a drawbar is 3 dB}
  bar_5: {default: 0, min: 0, max: 8, doc: "5 1/3 feet, the fifth above"}
  bar_8: {default: 8, min: 0, max: 8, doc: The fundamental}
  bar_4: {default: 7, min: 0, max: 8, doc: Harmonic 2}
  bar_3: {default: 6, min: 0, max: 8, doc: "2 2/3 feet, harmonic 3"}
  bar_2: {default: 4, min: 0, max: 8, doc: Harmonic 4}
  bar_1_6: {default: 0, min: 0, max: 8, doc: "1 3/5 feet, harmonic 5"}
  bar_1_3: {default: 0, min: 0, max: 8, doc: "1 1/3 feet, harmonic 6"}
  bar_1: {default: 2, min: 0, max: 8, doc: Harmonic 8}
  percussion: {default: 0.3, min: 0, max: 1.5, doc: Level of a third harmonic that dies away}
  click: {default: 0.3, min: 0, max: 1, doc: Level of the key's noise}
  rotor: {default: 0.8, min: 0.3, max: 8, unit: Hz, scale: log, smooth: 1, doc: Turns of the loudspeaker}
  brightness: {default: 0.5, min: 0, max: 1, cc: 74, per_channel: true, doc: Tilts the drawbars}
  modulation: {default: 0, min: 0, max: 1, cc: 1, per_channel: true, doc: "Vibrato, up to half a semitone"}
  level: {default: 0, min: -60, max: 12, unit: dB, doc: Loudness before the limiter}

voice:
  count: 32
  nodes:
    wheels:
      type: parts/organ_voice.yaml
      drawbars: [bar_16, bar_5, bar_8, bar_4, bar_3, bar_2, bar_1_6, bar_1_3, bar_1]
      percussion: percussion
      click: click
      rotor: rotor
      brightness: brightness
      vibrato: 50 * modulation                    # cents
    place: {type: parts/panner.yaml, in: wheels}
  out: {left: place.left, right: place.right}

nodes:
  ceiling: {type: limiter, in: db(level) * voice.left, side: db(level) * voice.right}
out: [ceiling, db(level) * voice.right * ceiling.gain]
