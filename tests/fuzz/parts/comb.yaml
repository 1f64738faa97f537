format: 1
inputs:
  in: {}
  length: {default: 5}
params: {depth: 0.5}
nodes:
  line: {type: delay_line, in: in + depth * line, length: length, max_length: 64}
out: {sum: in + line, difference: in - line}
