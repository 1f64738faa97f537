format: 1
params:
  level: 0.5
voice:
  nodes:
    pipe: {type: sine_table, freq: note.freq}
  out: level * note.gate * pipe
out: voice
