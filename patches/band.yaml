format: 1
name: Band
doc: A General MIDI band of 128 programs and a drum kit, with no samples.
params:
  reverb: {default: 0.31496, min: 0, max: 1, cc: 91, per_channel: true, doc: Send to the reverb}
  chorus: {default: 0, min: 0, max: 1, cc: 93, per_channel: true, doc: Send to the chorus}
  modulation: {default: 0, min: 0, max: 1, cc: 1, per_channel: true, doc: "Vibrato, up to half a semitone"}
  hall_time: {default: 1.7, min: 0.3, max: 10, unit: s, scale: log, doc: T60 of the reverb}
  level: {default: 0, min: -60, max: 12, unit: dB, doc: Loudness before the limiter}

nodes:
  # Each section plays the programs that its own file lists, and costs nothing while it is silent.
  drums: {type: parts/drum_kit.yaml, notes: note.drum, reverb: reverb, chorus: chorus}
  pianos: {type: parts/band/pianos.yaml, reverb: reverb, chorus: chorus}
  tines: {type: parts/band/tines.yaml, reverb: reverb, chorus: chorus, vibrato: vibrato}
  mallets: {type: parts/band/mallets.yaml, reverb: reverb, chorus: chorus, vibrato: vibrato}
  marimba: {type: parts/band/marimba.yaml, reverb: reverb, chorus: chorus}
  organs: {type: parts/band/organs.yaml, reverb: reverb, chorus: chorus, vibrato: vibrato}
  guitar: {type: parts/band/guitar.yaml, reverb: reverb, chorus: chorus}
  harp: {type: parts/band/harp.yaml, reverb: reverb, chorus: chorus}
  plucked: {type: parts/band/plucked.yaml, reverb: reverb, chorus: chorus, vibrato: vibrato}
  bowed: {type: parts/band/bowed.yaml, reverb: reverb, chorus: chorus, vibrato: vibrato}
  brass: {type: parts/band/brass.yaml, reverb: reverb, chorus: chorus, vibrato: vibrato}
  saxophones: {type: parts/band/saxophones.yaml, reverb: reverb, chorus: chorus}
  reeds: {type: parts/band/reeds.yaml, reverb: reverb, chorus: chorus, vibrato: vibrato}
  flutes: {type: parts/band/flutes.yaml, reverb: reverb, chorus: chorus, vibrato: vibrato}
  formants: {type: parts/band/formants.yaml, reverb: reverb, chorus: chorus, vibrato: vibrato}
  synths: {type: parts/band/synths.yaml, reverb: reverb, chorus: chorus, vibrato: vibrato}
  toms: {type: parts/band/toms.yaml, reverb: reverb, chorus: chorus}
  noises: {type: parts/band/noises.yaml, reverb: reverb, chorus: chorus}

  hall: {type: reverb.yaml, input: to_reverb, decay: hall_time, dry: 0, wet: 0.7}
  doubler: {type: chorus.yaml, input: to_chorus, dry: 0, wet: 0.8}
  ceiling: {type: limiter, in: gain * left, side: gain * right}

let:
  gain: db(level - 9)                             # room for sixteen channels at once
  vibrato: 50 * modulation                        # cents
  to_reverb: >-
    drums.to_reverb + pianos.to_reverb + tines.to_reverb + mallets.to_reverb + marimba.to_reverb
    + organs.to_reverb + guitar.to_reverb + harp.to_reverb + plucked.to_reverb + bowed.to_reverb
    + brass.to_reverb + saxophones.to_reverb + reeds.to_reverb + flutes.to_reverb
    + formants.to_reverb + synths.to_reverb + toms.to_reverb + noises.to_reverb
  to_chorus: >-
    drums.to_chorus + pianos.to_chorus + tines.to_chorus + mallets.to_chorus + marimba.to_chorus
    + organs.to_chorus + guitar.to_chorus + harp.to_chorus + plucked.to_chorus + bowed.to_chorus
    + brass.to_chorus + saxophones.to_chorus + reeds.to_chorus + flutes.to_chorus
    + formants.to_chorus + synths.to_chorus + toms.to_chorus + noises.to_chorus
  left: >-
    drums.left + pianos.left + tines.left + mallets.left + marimba.left + organs.left + guitar.left
    + harp.left + plucked.left + bowed.left + brass.left + saxophones.left + reeds.left
    + flutes.left + formants.left + synths.left + toms.left + noises.left
    + hall[0] + doubler[0]
  right: >-
    drums.right + pianos.right + tines.right + mallets.right + marimba.right + organs.right
    + guitar.right + harp.right + plucked.right + bowed.right + brass.right + saxophones.right
    + reeds.right + flutes.right + formants.right + synths.right + toms.right + noises.right
    + hall[1] + doubler[1]
out: [ceiling, gain * right * ceiling.gain]
