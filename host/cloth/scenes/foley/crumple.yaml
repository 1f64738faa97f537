format: 1
name: Synthetic crumple
doc: A stand-in for a recording of one crumple, for the default crumple bank.

params:
  force: {default: 5, min: 1, max: 9, doc: Harder crumples are brighter and crackle more}

let:
  colour: 260 * 1.3 ^ force               # Hz

nodes:
  burst:
    type: envelope
    points: [[0, 0], [0.01, 0], [0.016, 1], [0.05, 0.5], [0.15, 0]]
  hiss: {type: noise}
  chance: {type: noise}
  flap:                                   # air pushed out of the fold
    type: filter
    in: hiss * burst * burst
    freq: colour
  crackle:                                # single creases giving way
    type: filter
    mode: bandpass
    in: 12 * hiss * burst * (abs(chance) < (100 + 60 * force) / rate)
    freq: 1.5 * colour
    q: 1.5

out: 0.5 * (flap + crackle)
