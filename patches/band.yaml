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
  pianos: &section
    type: parts/band/pianos.yaml
    reverb: reverb
    chorus: chorus
    vibrato: 50 * modulation                      # cents
  tines: {<<: *section, type: parts/band/tines.yaml}
  mallets: {<<: *section, type: parts/band/mallets.yaml}
  marimba: {<<: *section, type: parts/band/marimba.yaml}
  organs: {<<: *section, type: parts/band/organs.yaml}
  guitar: {<<: *section, type: parts/band/guitar.yaml}
  harp: {<<: *section, type: parts/band/harp.yaml}
  plucked: {<<: *section, type: parts/band/plucked.yaml}
  bowed: {<<: *section, type: parts/band/bowed.yaml}
  brass: {<<: *section, type: parts/band/brass.yaml}
  saxophones: {<<: *section, type: parts/band/saxophones.yaml}
  reeds: {<<: *section, type: parts/band/reeds.yaml}
  flutes: {<<: *section, type: parts/band/flutes.yaml}
  formants: {<<: *section, type: parts/band/formants.yaml}
  synths: {<<: *section, type: parts/band/synths.yaml}
  toms: {type: parts/band/toms.yaml, reverb: reverb, chorus: chorus}
  noises: {type: parts/band/noises.yaml, reverb: reverb, chorus: chorus}
  drums: {type: parts/drum_kit.yaml, notes: note.drum, reverb: reverb, chorus: chorus}

  hall: {type: reverb.yaml, input: "bus[2]", decay: hall_time, dry: 0, wet: 0.7}
  doubler: {type: chorus.yaml, input: "bus[3]", dry: 0, wet: 0.8}
  ceiling: {type: limiter, in: "stereo[0]", side: "stereo[1]"}

let:
  # Every section has four outputs: left, right, to the reverb and to the chorus.
  bus: >-
    list(i, 4, pianos[i] + tines[i] + mallets[i] + marimba[i] + organs[i] + guitar[i] + harp[i]
    + plucked[i] + bowed[i] + brass[i] + saxophones[i] + reeds[i] + flutes[i] + formants[i]
    + synths[i] + toms[i] + noises[i] + drums[i])
  gain: db(level - 14)                            # room for sixteen channels at once
  stereo: list(i, 2, gain * (bus[i] + hall[i] + doubler[i]))
out: [ceiling, "stereo[1] * ceiling.gain"]
