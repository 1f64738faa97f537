format: 1
name: Cloth
doc: Friction and crumpling that follow a cloth simulation. Drive it with --control or live.

params:
  # The motion, one value per frame of the simulation. The nodes do the smoothing.
  contacts: {default: 0, min: 0, smooth: 0, momentary: true, doc: Number of contacts}
  speed: {default: 0, min: 0, smooth: 0, momentary: true, unit: m/s, doc: Mean sliding speed}
  crumples: {default: 0, min: 0, smooth: 0, momentary: true, doc: Number of crumpling vertices}
  energy: {default: 0, min: 0, smooth: 0, momentary: true, doc: Energy of the crumples}

  # Its ranges, from 0. `luthier cloth features` prints those of an animation.
  contacts_max: {default: 1000, min: 0, smooth: 0, doc: Top of the range of contacts}
  speed_max: {default: 2, min: 0, smooth: 0, unit: m/s, doc: Top of the range of speed}
  crumples_max: {default: 150, min: 0, smooth: 0, doc: Top of the range of crumples}
  energy_max: {default: 3, min: 0, smooth: 0, doc: Top of the range of energy}

  friction_bank: {file: banks/friction, doc: Folder of nine loops from dull to bright}
  crumple_bank: {file: banks/crumple, doc: Folder of nine grains from dull to bright}
  friction_level: {default: 1, min: 0, max: 8, doc: Gain of the friction}
  crumple_level:
    default: 0.5                                # four grains overlap, which adds 6 dB
    min: 0
    max: 8
    doc: Gain of the crumpling
  hysteresis:
    default: 0
    min: 0
    max: 0.5
    unit: columns
    doc: How far speed must pass a boundary to change the loop; 0.25 calms a jittery speed

let:
  # Each layer plays one cell of a 3 x 9 matrix. Its rows are gains; its columns, the bank's clips.
  # A value picks row or column floor(S * value / max), with S = 3 or 9, or the last one.
  gains: [0.3, 0.7, 1.0]
  friction_row: if(contacts_max > 0, 3 * contacts / contacts_max, 0)
  friction_column: if(speed_max > 0, min(9 * speed / speed_max, 9), 0)
  crumple_row: if(crumples_max > 0, 3 * crumples / crumples_max, 0)
  crumple_column: if(energy_max > 0, min(9 * energy / energy_max, 9), 0)
  sliding: contacts > 0 and speed >= 0.01       # m/s; no cell of the matrix is silent

nodes:
  friction:
    type: clip_loop
    bank: friction_bank
    clip: friction_column
    gain: if(sliding, gains[friction_row], 0)
    freq: 30                                    # units per second
    hysteresis: hysteresis
  crumpling:
    type: clip_grains
    bank: crumple_bank
    clip: crumple_column
    gain: if(crumples > 0, gains[crumple_row], 0)
    freq: 30                                    # grains per second
  safe:
    type: limiter
    in: friction_level * friction + crumple_level * crumpling

out: safe
tail: 4 / 30                                    # seconds: the length of a grain
