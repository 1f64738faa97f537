format: 1
name: Tension modulation by junction
doc: >-
  Furuya and Namba's pitch glide by a junction. Strain makes a junction just short of the nut reflect, so that
  part of the wave turns back early.
params:
  height_mm: {default: 5, min: 0, max: 20, unit: mm, doc: Height of the pluck}
  g: {default: 139.29, min: 0, max: 500, doc: "Young's modulus times section, over tension; 0 turns the glide off"}
  loss: {default: 1, min: 0, max: 1, doc: "Of the bridge; 0 makes it lossless"}
  control:
    choices: [energy, instantaneous]
    default: energy
    fixed: true
    doc: Which strain sets the tension
  listen:
    choices: [bridge, energy]
    default: bridge
    fixed: true
    doc: The wave at the bridge, or the energy per cell
  stub_cells: {default: 0, min: 0, max: 64, step: 1, doc: "From junction to nut; 0 takes the fewest that the pluck needs"}
voice:
  count: 8
  let:
    all_cells: floor((pluck.period - 1.5) / 2)  # per rail; the bridge takes one sample
    m: latch(clamp(if(stub_cells > 0, stub_cells, ceil(pluck.shortening)), 1, all_cells - 1))
    cells: all_cells - m
    fraction: pluck.period - 1 - 2 * all_cells
    apex: pluck.apex - (1 + fraction) / 2       # bridge and tuning hold the start of the string
    energy: (string.energy + stub.energy) / (2 * all_cells)
    strain: if(control == 0, energy, string.strain)
    shortening: min(pluck.period * (1 - 1 / sqrt(1 + g * strain)), 2 * m)   # samples
  nodes:
    pluck: {type: parts/plucked_triangle.yaml, height_mm: height_mm, g: g}
    string:
      type: rails
      cells: cells
      apex: apex
      left_slope: pluck.rise
      right_slope: pluck.fall
      from_left: tuning
      from_right: junction.to_left
    junction:
      type: scattering_junction
      from_left: string.to_right
      from_right: stub.to_left
      k: min(shortening / (4 * m - shortening), 0.9)
    stub:
      type: rails
      cells: m
      apex: apex - cells
      left_slope: pluck.rise
      right_slope: pluck.fall
      from_left: junction.to_right
      from_right: stub.to_right                 # the nut returns a slope wave as it is
    bridge: {type: parts/bridge_filter.yaml, in: string.to_left, loss: loss, initial: pluck.rise / 2}
    tuning:
      type: parts/normalised_allpass.yaml
      in: bridge
      delay: fraction
      initial: pluck.rise / 2 * sqrt(fraction)
      freq: pluck.freq
  out: if(listen == 0, 10 * note.velocity * string.to_left, energy)
out: voice
