format: 1
name: Normalised all-pass
doc: >-
  The first-order all-pass (a + 1/z) / (1 + a/z), as a scattering junction around one cell. It
  conserves energy however fast its delay moves.
inputs:
  in: {doc: Signal to delay}
  delay: {unit: samples, doc: "Phase delay at freq, above 0 and below half a period; may be a signal"}
  freq: {default: 0, unit: Hz, doc: Where the delay is exact}
  initial: {default: 0, doc: "The cell's first value; a steady input x leaves x * sqrt(delay)"}
let:
  cell: held + initial * (1 - started)
  half_angle: max(pi * freq / rate, 1e-6)
  # At 0 Hz this is (1 - delay) / (1 + delay).
  a: sin((1 - delay) * half_angle) / sin((1 + delay) * half_angle)
nodes:
  junction: {type: scattering_junction, from_left: in, from_right: cell, k: a}
  held: {type: unit_delay, in: junction.to_right}
  started: {type: unit_delay, in: 1}
out:
  out: junction.to_left
  energy: cell * cell
