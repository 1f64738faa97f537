format: 1
name: Organ voice
doc: >-
  A drawbar organ, for use inside a voice. Nine sines are mixed, with a percussive harmonic, the
  click of the key's contacts, and the sway of a turning loudspeaker.
inputs:
  drawbars:
    default: registration
    doc: "A table of nine, each from 0 to 8, for 16, 5 1/3, 8, 4, 2 2/3, 2, 1 3/5, 1 1/3 and 1 feet"
  percussion: {default: 0, doc: Level of a third harmonic that dies away}
  click: {default: 0.3, doc: Level of the key's noise}
  rotor: {default: 0.8, unit: Hz, doc: Turns of the loudspeaker}
  sway: {default: 0.15, doc: How far a turn moves the level}
  vibrato: {default: 0, unit: cents, doc: Depth to either side}
  brightness: {default: 0.5, doc: From 0 to 1 it tilts the drawbars by 12 dB an octave}
  attack: {default: 0.006, unit: s, doc: Time to full level}
  release: {default: 0.04, unit: s, doc: Time to silence}
let:
  registration: [0, 0, 8, 7, 6, 4, 0, 0, 2]
  # Tonewheels are shared between keys, so the harmonics are those of equal temperament.
  semitones: [-12, 7, 0, 12, 19, 24, 28, 31, 36]
  ratios: list(i, 9, 2^(semitones[i] / 12))
  tilt: list(i, 9, ratios[i]^(2 * brightness - 1))
  levels: list(i, 9, min(drawbars[i], 1) * db(3 * (drawbars[i] - 8)) * tilt[i])   # 3 dB a step
  room: latch(0.42 * rate / note.freq)            # the highest ratio that a bend cannot alias
  # Vibrato as a swing of phase, which each wheel takes in proportion to its pitch.
  swing: vibrato / 1731 * latch(note.freq) / 6.5 * scanner   # radians
  drawn: sum(i, 9, levels[i] * (ratios[i] < max(room, 1.1)) * wheel[i])
  struck: percussion * (ratios[4] < room) * ping * wheel[4]
nodes:
  scanner: {type: sine_table, freq: 6.5}
  wheel:
    type: sine_table
    each: {i: 9}
    freq: ratios[i] * note.freq
    phase: ratios[i] * swing
  ping: {type: envelope, attack: 0, decay: 0.7, sustain: 1e-6, curve: 7}
  bounce: {type: envelope, attack: 0, decay: 0.025, sustain: 0, curve: 7}
  contacts: {type: noise, level: click * bounce}
  dull: {type: loss_filter, in: contacts, pole: exp(-2 * pi * 2500 / rate)}
  speaker: {type: sine_table, freq: rotor}
  key: {type: envelope, gate: note.gate, attack: attack, release: release, curve: 2}
out: 0.13 * note.velocity^2 * key * (1 + sway * speaker) * (drawn + struck + dull)
