format: 1
name: Guitar body
doc: The air resonance and the first plate resonances of a steel-string guitar, as peaks in series.
inputs:
  in: {doc: Force on the bridge}
  depth: {default: 1, doc: "Scales the peaks' decibels; 0 is flat"}
nodes:
  air: {type: filter, mode: peak, in: in, freq: 100, q: 3, gain: 9 * depth}
  top: {type: filter, mode: peak, in: air, freq: 200, q: 4, gain: 10 * depth}
  dipole: {type: filter, mode: peak, in: top, freq: 400, q: 6, gain: 7 * depth}
  bridge: {type: filter, mode: peak, in: dipole, freq: 2400, q: 0.9, gain: 7 * depth}
out: bridge
