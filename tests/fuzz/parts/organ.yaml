format: 1
voice:
  count: 2
  nodes:
    pipe: {type: sine_table, freq: note.freq}
  out: pipe * note.gate
out: voice
