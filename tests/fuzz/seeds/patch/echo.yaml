format: 1
name: Echo
params:
  feedback: {default: 0.5, min: 0.1, max: 0.99, cc: 1, scale: log, smooth: 0.002, unit: x, doc: d}
  mode: {default: dry, choices: [dry, wet]}
  size: {default: 10, min: 1, max: 20, step: 1, fixed: true}
nodes:
  line: &line
    type: delay_line
    in: input + feedback * line
    length: size
  twin: *line
  top: {type: limiter, in: line, side: "input[1]"}
out: [top, "if(mode, twin, top.gain)"]
