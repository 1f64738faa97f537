format: 1
name: Struck string
doc: >
  Hikichi and Osaka's stiff string and hammer. Cutting the force off halfway through the natural
  contact time turns the strike into a pluck. The output is displacement in metres.

inputs:
  length: {unit: m}
  radius: {unit: m}
  density: {unit: kg/m^3}
  tension: {unit: N}
  young: {unit: Pa, doc: Young's modulus}
  b1: {unit: 1/s, doc: Decay rate of every partial}
  b3: {unit: s, doc: Adds b3 (2 pi f)^2 to the decay rate at f}
  tune: {default: 0, unit: Hz, doc: Corrects the fundamental to this; 0 for no correction}
  max_intervals: {default: 1024, doc: A constant that caps the grid}
  velocity: {unit: m/s, doc: Of the hammer}
  stiffness: {default: 4.5e9, doc: K in force = K compression^exponent}
  exponent: {doc: Of the felt}
  contact: {default: 1, doc: Share of the natural contact time for which the force acts}

let:
  mass: 2.97e-3         # kg
  position: 0.12        # of the length

nodes:
  hammer:
    type: hammer_contact
    free: string.free
    compliance: string.compliance
    cutoff: rehearsal
    velocity: velocity
    mass: mass
    stiffness: stiffness
    exponent: exponent
  string:
    type: fd_string
    force: hammer
    pickup: 0.7
    position: position
    length: length
    radius: radius
    density: density
    tension: tension
    young: young
    b1: b1
    b3: b3
    tune: tune
    max_intervals: max_intervals
  rehearsal:            # the same hammer and string, in silence
    type: contact_time
    share: contact
    velocity: velocity
    mass: mass
    stiffness: stiffness
    exponent: exponent
    position: position
    length: length
    radius: radius
    density: density
    tension: tension
    young: young
    b1: b1
    b3: b3
    tune: tune
    max_intervals: max_intervals

out: string
