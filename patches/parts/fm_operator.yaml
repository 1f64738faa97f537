format: 1
name: FM operator
doc: >-
  A sine under an envelope. Feed one operator to another's phase to modulate it; the first one's
  level is then the index.
inputs:
  freq: {unit: Hz, doc: Frequency of the note}
  ratio: {default: 1, doc: Multiplies freq}
  phase: {default: 0, unit: radians, doc: Modulation from other operators}
  feedback: {default: 0, unit: radians, doc: Modulation by its own output; about 1 gives a sawtooth}
  level: {default: 1, doc: Peak of the output}
  gate: {default: 1, doc: Held while above 0}
  attack: {default: 0.005, unit: s, doc: Time to rise to the peak}
  decay: {default: 0.1, unit: s, doc: Time from the peak to sustain}
  sustain: {default: 1, doc: Share of the peak while the gate is held}
  release: {default: 0.05, unit: s, doc: Time to fade to 0}
  curve: {default: 0, doc: "A constant: 0 gives straight segments, 7 decays like a struck object"}
let:
  wave: shape * sine
  # The mean of two samples keeps strong feedback from ringing at half the rate. A constant 0
  # leaves no loop, so the operator runs in whole blocks.
  own: if(feedback == 0, 0, feedback / 2 * (last + before))
nodes:
  sine: {type: sine_table, freq: ratio * freq, phase: phase + own}
  shape:
    type: envelope
    gate: gate
    attack: attack
    decay: decay
    sustain: sustain
    release: release
    curve: curve
  last: {type: unit_delay, in: wave}
  before: {type: unit_delay, in: last}
out: level * wave
