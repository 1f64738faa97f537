format: 1
name: Bridge filter
doc: A symmetric three-point low-pass, so every frequency is delayed by exactly one sample.
inputs:
  in: {doc: Wave arriving at the bridge}
  loss: {default: 1, doc: "1 gives 0.996 (0.05, 0.9, 0.05), and 0 a plain delay"}
  initial: {default: 0, doc: The input before the first sample}
let:
  middle: once + initial * (1 - started)
  last: twice + initial * (1 - started)
nodes:
  started: {type: unit_delay, in: 1}
  once: {type: unit_delay, in: in}
  twice: {type: unit_delay, in: middle}
out: (1 - 0.004 * loss) * ((1 - 0.1 * loss) * middle + 0.05 * loss * (in + last))
