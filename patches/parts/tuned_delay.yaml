format: 1
name: Tuned delay
doc: A delay of any length from 2 samples, which glides when its length changes.
inputs:
  in: {doc: Signal to delay}
  length: {unit: samples}
  smooth: {default: 0.01, unit: s, doc: "Time that a change takes; in a loop, more than a period"}
let:
  whole: max(1, floor(length) - 1)
nodes:
  line: {type: delay_line, in: in, length: whole, smooth: smooth}
  tuner: {type: fractional_interpolator, in: line, delay: length - whole, smooth: smooth}
out: tuner
