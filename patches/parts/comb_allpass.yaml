format: 1
name: Comb all-pass
doc: Schroeder's all-pass, (z^-length - feedback) / (1 - feedback z^-length). It echoes, with a gain of 1 at every frequency.
inputs:
  in: {doc: Signal to echo}
  length: {unit: samples}
  feedback: {default: 0.62, doc: Level of each echo against the one before}
let:
  fed: in + feedback * line
nodes:
  line: {type: delay_line, in: fed, length: length}
out: line - feedback * fed
