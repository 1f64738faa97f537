format: 1
name: Classic waveguide
doc: >-
  One cell per sample, so a higher note has fewer cells and is tuned only to the nearest one. The
  baseline for fixed_spacing.
params:
  cells: {default: 0, min: 0, max: 16384, step: 1, doc: "Length of the loop; 0 takes it from the note"}
  position: {default: 0.2, min: 0.01, max: 0.99, doc: "Where the string is plucked, as a fraction of its length"}
  excitation:
    choices: [displacement, slope, noise]
    default: displacement
    doc: What the loop is loaded with
voice:
  count: 16
  let:
    # This rounding gives the reference lengths at 44.1 kHz: 267 for E3, 89 for B4 and 67 for E5.
    nearest: floor(rate / note.freq + 0.25)
  nodes:
    string:
      type: parts/string_loop.yaml
      cells: latch(clamp(if(cells > 0, cells, nearest), 2, 16384))
      position: position
      excitation: excitation
  out: note.velocity * string
out: voice
