format: 1
name: String loop
doc: >-
  The plainest plucked string: one loop of cells, two reflections and a two-point average. Its
  period is cells + 0.5 samples.
inputs:
  cells: {unit: samples, doc: "Length of the loop, a whole number from 2 to 16384"}
  position: {default: 0.2, doc: "Where the string is plucked, as a fraction of its length"}
params:
  excitation:
    choices: [displacement, slope, noise]
    default: displacement
    doc: What the loop is loaded with
let:
  reflection: -0.999    # at each end
  load: >-
    if(excitation == 0, pluck.displacement,
    if(excitation == 1, pluck.slope * min(position, 1 - position), hiss))
  wave: line + load
nodes:
  pluck: {type: pluck_shape, length: cells, position: position}
  hiss: {type: noise, level: 0.5 * pluck.loading}
  previous: {type: unit_delay, in: wave}
  line:
    type: delay_line
    in: reflection * reflection * 0.5 * (wave + previous)
    length: cells
    max_length: 16384
out: wave
