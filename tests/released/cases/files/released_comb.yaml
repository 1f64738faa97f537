format: 1
name: Comb
doc: A part with an audio input, a parameter and named outputs.
params:
  length: {default: 5, min: 1, max: 100, unit: samples}
nodes:
  line: {type: delay_line, in: input, length: length}
out:
  sum: input + line
  difference: input - line
