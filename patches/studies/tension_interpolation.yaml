format: 1
name: Tension modulation by interpolation
doc: >-
  Furuya and Namba's pitch glide by interpolation. Strain moves every cell a little further than one step, which
  raises the pitch and also dulls the string.
params:
  height_mm: {default: 5, min: 0, max: 20, unit: mm, doc: Height of the pluck}
  g: {default: 139.29, min: 0, max: 500, doc: "Young's modulus times section, over tension; 0 turns the glide off"}
  loss: {default: 1, min: 0, max: 1, doc: "Of the bridge; 0 makes it lossless"}
  control:
    choices: [energy, instantaneous]
    default: instantaneous
    fixed: true
    doc: Which strain sets the tension
  listen:
    choices: [bridge, energy]
    default: bridge
    fixed: true
    doc: The wave at the bridge, or the energy per cell
voice:
  count: 8
  let:
    cells: floor((pluck.period - 1.5) / 2)      # per rail; the bridge takes one sample
    fraction: pluck.period - 1 - 2 * cells
    energy: string.energy / (2 * cells)
    strain: if(control == 0, energy, string.strain)
  nodes:
    pluck: {type: parts/plucked_triangle.yaml, height_mm: height_mm, g: g}
    string:
      type: rails
      cells: cells
      apex: pluck.apex - 0.5                    # the bridge holds half a cell of the string
      left_slope: pluck.rise
      right_slope: pluck.fall
      from_left: bridge
      from_right: nut
      advance: (sqrt(1 + g * strain) - 1) * pluck.period / (2 * cells)
    bridge: {type: parts/bridge_filter.yaml, in: string.to_left, loss: loss, initial: pluck.rise / 2}
    nut:
      type: parts/normalised_allpass.yaml
      in: string.to_right
      delay: fraction
      initial: pluck.fall / 2 * sqrt(fraction)
      freq: pluck.freq
  out: if(listen == 0, 10 * note.velocity * string.to_left, energy)
out: voice
