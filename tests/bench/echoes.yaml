format: 1
name: Echo benchmark
doc: Little work and much memory. Each voice is a click that goes round a long delay.
params:
  seconds: {default: 1, min: 0.01, max: 4, unit: s, fixed: true, doc: Length of each delay}
voice:
  count: 32
  nodes:
    click: {type: envelope, points: [[0, 1], [0.002, 0]]}
    echo: {type: delay_line, in: click + 0.7 * echo, length: round(seconds * rate)}
  out: echo / 32
out: voice
