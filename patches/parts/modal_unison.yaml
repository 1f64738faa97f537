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
  prompt_b3: {default: 0, unit: s, doc: What the prompt string adds to b3}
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
  sides: [0, 1, -1]     # the prompt string, the sharp one and the flat one

nodes:
  hammer:
    type: hammer_contact
    free: sum(j, 3, string[j].free) / 3
    compliance: sum(j, 3, string[j].compliance) / 3
    velocity: velocity
    mass: mass
    stiffness: hardness / 1e-3^exponent
    exponent: exponent
    cutoff: 0.02        # s; the check has caught it by then
  string:
    type: modal_string
    each: {i: 3}
    force: hammer
    tune: freq * 2^(sides[i] * detune / 1200)
    b1: if(i == 0, prompt_loss, after_loss)
    b3: b3 + (i == 0) * prompt_b3
    length: length
    radius: radius
    density: density
    tension: tension
    young: young
    position: position
    max_intervals: 193
    floor: quietest

out:                    # newtons
  prompt: string[0].bridge
  after: 0.7 * string[1].bridge + 0.3 * string[2].bridge
  blow: hammer
