format: 1
name: Fixed-spacing waveguide
doc: >-
  Kang and Kim's fixed-spacing string. Open, it always has 225 cells; its own clock sets the pitch, and a note
  frets it by leaving cells out.
params:
  open_freq: {default: 196, min: 8, max: 4000, unit: Hz, scale: log, doc: Pitch of the open string}
  position: {default: 0.2, min: 0.01, max: 0.99, doc: "Where the string is plucked, as a fraction of its length"}
  excitation:
    choices: [displacement, slope, noise]
    default: displacement
    doc: What the loop is loaded with
voice:
  count: 16
  let:
    cells: latch(clamp(round(225 * open_freq / note.freq), 2, 16384))
  nodes:
    string:
      type: parts/string_loop.yaml
      speed: (cells + 0.5) * note.freq / rate   # steps per sample; the filter adds the half cell
      speed_smooth: 0.008                       # s; a step of the wheel would put a corner in the wave
      resample: linear
      cells: cells
      position: position
      excitation: excitation
  out: note.velocity * string
out: voice
