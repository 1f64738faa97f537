format: 1
voice:
  count: 2
  assign: note.slot_held - note.slot_age
  nodes:
    wave: {type: sine_table, freq: note.freq, size: 16}
    slow: {type: comb.yaml, in: wave, speed: note.freq / 400}
    fast: {type: comb.yaml, in: slow.sum, length: 3, speed: 2, resample: bandlimited}
  out: fast.difference + fast.latency
nodes:
  organ: {type: organ.yaml}
  back: {type: unit_delay, in: comb}
  comb: {type: comb.yaml, in: voice + 0.1 * back, speed: 0.7}
out: [comb, organ]
