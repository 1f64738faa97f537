format: 1
name: Dreadnought
doc: >-
  The large body of a steel-string guitar. It colours the strings' sound, and rings in its own modes
  when a pluck knocks it.
# Fitted to a Martin HD28 recorded by Jeff Learman (CC0).
inputs:
  in: {doc: Force on the bridge}
  knock: {doc: An impulse for each pluck}
  depth: {default: 1, doc: "Scales the colour's decibels and the ring; 0 leaves the strings alone"}
let:
  # The air in the box, the top plate, and then modes that stand for the many above them.
  pitches: [96.5, 172, 148, 232, 280, 335, 455, 525, 610, 700, 820, 960, 1130, 1340, 1600, 1900, 2250, 2700, 3200, 3900, 4700, 5800, 7200, 9000]  # Hz
  rings: [0.53, 0.26, 0.17, 0.17, 0.17, 0.17, 0.17, 0.17, 0.18, 0.18, 0.18, 0.18, 0.18, 0.19, 0.19, 0.19, 0.19, 0.19, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2]  # s to fall by 60 dB
  levels: [-4, -3, -20, -20, -20, -19, -17, -16, -18, -19, -20, -22, -21, -19, -18, -16, -15, -16, -17, -18, -20, -23, -27, -29]  # dB
nodes:
  boom: {type: filter, mode: peak, in: in, freq: 200, q: 0.5, gain: 8 * depth}
  hollow: {type: filter, mode: peak, in: boom, freq: 730, q: 2.4, gain: -11 * depth}
  box:
    type: modes
    in: depth * knock
    freq: 1
    ratios: pitches
    decays: rings
    gains: list(m, len(levels), (-1)^m * db(levels[m]))
    floor: -90
out: hollow + box
