format: 1
name: FM benchmark
doc: One modulator and three carriers, each with an envelope that moves throughout the measurement.
voice:
  count: 64
  nodes:
    modulator: {type: sine_table, freq: note.freq}
    carrier1: {type: sine_table, freq: note.freq, phase: 1.5 * modulator}       # radians
    carrier2: {type: sine_table, freq: 2 * note.freq, phase: 0.8 * modulator}
    carrier3: {type: sine_table, freq: 3 * note.freq, phase: 2.5 * modulator}
    level1: {type: envelope, gate: note.gate, attack: 0.01, decay: 60, sustain: 0}    # seconds
    level2: {type: envelope, gate: note.gate, attack: 0.02, decay: 40, sustain: 0}
    level3: {type: envelope, gate: note.gate, attack: 0.04, decay: 20, sustain: 0}
  out: carrier1 * level1 + carrier2 * level2 + carrier3 * level3
out: voice
