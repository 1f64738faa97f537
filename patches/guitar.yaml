format: 1
name: Guitar
doc: Six stiff steel strings in standard tuning, with pitch glide, palm muting and a body that rings.
# Voiced on a Martin HD28 recorded by Jeff Learman (CC0).
params:
  string:
    choices: [auto, "1", "2", "3", "4", "5", "6", channel]
    default: auto
    doc: Which string plays; 1 is the high E. With channel, MIDI channels 1 to 6 choose it
  position: {default: 0.17, min: 0.05, max: 0.5, cc: 16, per_channel: true, doc: "Where the string is plucked, as a fraction of its length from the bridge"}
  mute: {default: 0, min: 0, max: 1, cc: 1, per_channel: true, doc: How hard the palm lies on the strings}
  glide: {default: 10, min: 0, max: 50, unit: cents, cc: 17, per_channel: true, doc: How sharp the hardest pluck starts}
  decay: {default: 5.5, min: 0.5, max: 30, unit: s, scale: log, cc: 18, per_channel: true, doc: Time for the low E to fall by 60 dB}
  body: {default: 1, min: 0, max: 1, cc: 19, doc: "Strength of the body's resonances"}
  level: {default: 0, min: -60, max: 12, unit: dB, doc: Output level}
  tone: {default: 4200, min: 100, max: 20000, unit: Hz, scale: log, doc: "Corner of the pick's low-pass at velocity 100"}
  knock: {default: 1, min: 0, max: 2, doc: How hard a pluck knocks the body}
  follow: {default: 1, min: 0, max: 1, doc: "How far the hand follows the frets; with 0, position is a fraction of the open string"}

let:
  open_keys: [64, 59, 55, 50, 45, 40]   # strings 1 to 6: E4 B3 G3 D3 A2 E2
  stiffnesses: [2.3e-5, 7.3e-5, 3e-5, 3.8e-5, 5.1e-5, 1.1e-4]   # B of the open strings
  volume: 0.07 * db(level)

voice:
  count: 6                              # one slot per string
  # The chosen string if there is one. Otherwise the lowest fret, but rather not on a string that
  # is held (the oldest first), that cannot reach the note, or that belongs to the same chord.
  assign: >-
    10000 * (chosen != note.slot + 1)
    + abs(fret) + note.slot_held * (30 - min(note.slot_age, 3))
    + 200 * (fret < 0) + 1000 * (note.slot_held and note.slot_age < 0.03)
  let:
    chosen: if(string == 7, note.channel, string)
    fret: note.key - open_keys[note.slot]

    # The open string has 225 cells. Beyond fret 24 it gets no shorter, but only faster.
    cells: latch(clamp(round(225 * key_freq(open_keys[note.slot]) / note.freq), 56, 2048))
    shortness: 225 / cells

    strength: note.velocity ^ 1.5
    force: strength * max(shortness, 1) ^ 0.4                   # a short string pulls harder
    ring: decay * (82.4 / note.freq) ^ 0.22                     # s to fall by 60 dB
    damped: not note.gate and note.pedal < 0.5                  # a late pedal lifts the finger again
    # An impulse, as the string is let go. High notes knock less.
    blow: knock * force * db(-0.07 * max(note.key - 40, 0)) * release.loading / 2
  nodes:
    wire:
      type: parts/guitar_string.yaml
      freq: note.freq
      cells: cells
      inharmonicity: stiffnesses[note.slot] * shortness^2
      position: latch(min(position * mix(max(shortness, 1), 1, follow), 0.5))
      pick: latch(tone) * 4^(note.velocity - 100 / 127)
      glide: latch(glide) * strength ^ 2
      loss: 60 / ring + 70 * mute + 900 * damped                # dB/s
      mute: mute
      smooth: if(damped, 0.06, 0.008)                           # s; the finger lands slowly
    release: {type: pluck_shape, length: 2}
    left: {type: gliding_gain, in: wire, gain: force * sqrt(1 - note.pan)}
    right: {type: gliding_gain, in: wire, gain: force * sqrt(1 + note.pan)}
  out:
    left: left
    right: right
    left_knock: blow * sqrt(1 - note.pan)
    right_knock: blow * sqrt(1 + note.pan)

nodes:
  left_box: {type: parts/dreadnought.yaml, in: voice.left, knock: voice.left_knock, depth: body}
  right_box: {type: parts/dreadnought.yaml, in: voice.right, knock: voice.right_knock, depth: body}
  master: {type: limiter, in: volume * left_box, side: volume * right_box}
out: [master, volume * right_box * master.gain]
