format: 1
name: Drum kit
doc: The voices of a General MIDI kit, spread from left to right. Some drums choke one another.
inputs:
  tune: {default: 0, unit: semitones, doc: Raises every drum}
  decay: {default: 1, doc: Multiplies the times that they ring}
  reverb: {default: 0, doc: Send to a reverb}
  chorus: {default: 0, doc: Send to a chorus}
let:
  # Drums that cannot sound together, as [key, group].
  exclusive: [[42, 0], [44, 0], [46, 0],          # hi-hat
              [71, 1], [72, 1],                   # whistle
              [73, 2], [74, 2],                   # guiro
              [78, 3], [79, 3],                   # cuica
              [80, 4], [81, 4],                   # triangle
              [29, 5], [30, 5],                   # scratch
              [86, 6], [87, 6]]                   # surdo
  groups: 7
  # As the audience hears them, as [key, pan].
  places: [[40, 0], [41, -0.4], [42, 0.25], [43, -0.3], [44, 0.25], [45, -0.15], [46, 0.25], [47, 0],
           [49, 0.3], [50, 0.3], [51, -0.3], [53, -0.3], [55, 0.2], [59, -0.3], [60, 0.3], [64, 0.15],
           [65, -0.3], [70, -0.2], [71, 0.2], [77, 0.3], [78, -0.2], [81, -0.3], [82, 0.2], [86, 0]]
voice:
  count: 40
  notes: note.key >= 27 and note.key <= 87
  let:
    group: sum(i, len(exclusive), (exclusive[i][0] == note.key) * (exclusive[i][1] + 1)) - 1
  # Each group has one slot, so that its next stroke ends the last. The other drums share the rest.
  assign: if(group >= 0, note.slot != group, note.slot < groups)
  nodes:
    drum: {type: drums_voice.yaml, tune: tune, decay: decay}
    place: {type: panner.yaml, in: drum, home: "lookup(places, note.key)"}
  out: {left: place.left, right: place.right, to_reverb: reverb * drum, to_chorus: chorus * drum}
out: {left: voice.left, right: voice.right, to_reverb: voice.to_reverb, to_chorus: voice.to_chorus}
