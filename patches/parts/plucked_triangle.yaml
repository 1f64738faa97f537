format: 1
name: Plucked triangle
doc: >-
  The numbers that the tension studies share. A note, and a pluck at a fifth of a 648 mm string,
  give the loop's period, the two slopes, and the most that tension can shorten the loop.
inputs:
  height_mm: {unit: mm, doc: Height of the pluck}
  g: {doc: "Young's modulus times section, over the tension at rest"}
let:
  length_mm: 648
  position: 0.2
  freq: latch(clamp(note.freq, rate / 8000, rate / 8))
  height: latch(height_mm) / length_mm
  mean_strain: height ^ 2 / (4 * position * (1 - position))
out:
  freq: freq
  period: rate / freq                                                   # samples
  apex: position * rate / freq / 2                                      # cells from the bridge
  rise: height / position
  fall: -height / (1 - position)
  shortening: rate / freq * (1 - 1 / sqrt(1 + latch(g) * mean_strain))  # samples
