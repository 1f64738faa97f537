format: 1
voice:
  count: 1
  legato: true
  nodes:
    last: {type: unit_delay, in: wave}
    wave: {type: sine_table, freq: note.freq, phase: last * note.timbre}
    level: {type: envelope, gate: note.gate, attack: 0.001, sustain: 0.5}
  out: wave * level
out: voice
