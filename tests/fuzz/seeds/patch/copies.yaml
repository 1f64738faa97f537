format: 1
params: {size: {default: 2, fixed: true}, time: {default: 0.002, min: 0, max: 1, cc: 1}}
let:
  signs: [[1, 1], [1, -1]]
voice:
  count: 3
  glide: time
  notes: note.program < 8 and not note.drum
  nodes:
    lfo: {type: sine_table, freq: 300}
    level: {type: envelope, gate: note.gate, points: [[0, latch(lfo)], [time, note.velocity]]}
    line:
      type: comb.yaml
      each: {i: size}
      length: 3 + i + control(abs(lfo + tanh(line[0])))
      in: if(i == 0, level, line[i - 1].difference)
  out: sum(i, size, signs[1][i] * line[i]) + sum(line.sum)
nodes:
  pipes: {type: organ.yaml, each: {i: 2}, notes: note.key % 2 == i}
out: voice + sum(pipes)
