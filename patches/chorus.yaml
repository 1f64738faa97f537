format: 1
name: Chorus
doc: A stereo effect that adds four copies of the input, each wavering in pitch at its own pace.
params:
  freq: {default: 0.5, min: 0.05, max: 8, unit: Hz, scale: log, cc: 76, doc: Of the slowest copy's wavering}
  depth: {default: 1.5, min: 0, max: 8, unit: ms, smooth: 0.2, cc: 77, doc: "How far each delay swings; the pitch swings 10.9 cents for each ms and Hz"}
  delay: {default: 10, min: 1, max: 30, unit: ms, smooth: 0.2, doc: Of the earliest copy at its shortest}
  wet: {default: 0.6, min: 0, max: 1, cc: 93, doc: "Level of the copies; at 1 they are about as loud as the input"}
  dry: {default: 0.8, min: 0, max: 1, doc: Level of the input itself}
let:
  # Even copies are on the left, and odd ones on the right.
  paces: [1, 1.13, 1.41, 1.29]
  lateness: [1, 1.2, 1.9, 1.6]
nodes:
  waver:
    type: sine_table
    each: {i: 4}
    freq: freq * paces[i]
    phase: pi * i
  copy:
    type: delay_line
    each: {i: 4}
    in: if(i % 2 == 0, input[0], input[1])
    length: (delay * lateness[i] + depth * (1 + waver[i])) * rate / 1000
out:
  left: dry * input[0] + wet * sqrt(0.5) * (copy[0] + copy[2])
  right: dry * input[1] + wet * sqrt(0.5) * (copy[1] + copy[3])
