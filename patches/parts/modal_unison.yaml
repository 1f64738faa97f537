format: 1
name: Modal unison
doc: >
  One hammer on three modal strings. In a piano the bridge couples them, so that their motion in
  step is loud and dies soon while the rest lingers. Here each string stands for one such motion:
  `prompt` is in tune and loses most, and the two of the aftersound are detuned either way. A bend
  only retunes them, so it hardly changes their level.

inputs:
  freq: {unit: Hz}
  length: {unit: m}
  tension: {unit: N}
  inharmonicity: {doc: "B: partial n lies at n f0 sqrt(1 + B n^2)"}
  detune: {unit: cents}
  prompt_loss: {unit: 1/s}
  after_loss: {unit: 1/s}
  b3: {unit: s, doc: Adds b3 (2 pi f)^2 to the decay rate at f}
  position: {doc: Of the strike; a share of the length}
  velocity: {unit: m/s}
  mass: {unit: kg, doc: Of the hammer; per string}
  hardness: {unit: N, doc: Force per string when the felt is pressed in by 1 mm}
  exponent: {doc: Of the felt}

let:
  radius: 0.5e-3        # m, of the core; the density takes in any winding
  density: latch(min(tension / (pi * (2 * length * radius * freq)^2), 1e6))
  young: 4 * length^2 * tension * inharmonicity / (pi^3 * radius^4)
  quietest: -80         # dB below the strongest partial of the strike

nodes:
  hammer:
    type: hammer_contact
    free: (prompt.free + sharp.free + flat.free) / 3
    compliance: (prompt.compliance + sharp.compliance + flat.compliance) / 3
    velocity: velocity
    mass: mass
    stiffness: hardness / 1e-3^exponent
    exponent: exponent
    cutoff: 0.02        # s; the check has caught it by then
  prompt:
    type: modal_string
    force: hammer
    tune: freq
    b1: prompt_loss
    b3: b3
    length: length
    radius: radius
    density: density
    tension: tension
    young: young
    position: position
    max_intervals: 193
    floor: quietest
  sharp:
    type: modal_string
    force: hammer
    tune: freq * 2^(detune / 1200)
    b1: after_loss
    b3: b3
    length: length
    radius: radius
    density: density
    tension: tension
    young: young
    position: position
    max_intervals: 193
    floor: quietest
  flat:
    type: modal_string
    force: hammer
    tune: freq * 2^(-detune / 1200)
    b1: after_loss
    b3: b3
    length: length
    radius: radius
    density: density
    tension: tension
    young: young
    position: position
    max_intervals: 193
    floor: quietest

out:                    # newtons
  prompt: prompt.bridge
  after: 0.7 * sharp.bridge + 0.3 * flat.bridge
  blow: hammer
