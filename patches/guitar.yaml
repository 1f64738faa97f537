format: 1
name: Guitar
doc: Six fixed-spacing strings in standard tuning, with pitch glide, palm muting and a body.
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

let:
  open_keys: [64, 59, 55, 50, 45, 40]   # strings 1 to 6: E4 B3 G3 D3 A2 E2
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
    palm_pole: mute * cells / (mute * cells + 50)
    angle: 2 * pi / (cells + 0.5 + mute * cells / 50)           # of the fundamental, per step
    palm_delay: atan2(palm_pole * sin(angle), 1 - palm_pole * cos(angle)) / angle
    period: cells + 0.5 + palm_delay                            # steps

    strength: note.velocity ^ 1.5
    ring: decay * (82.4 / note.freq) ^ 0.3                      # s to fall by 60 dB
    damped: not note.gate and note.pedal < 0.5                  # a late pedal lifts the finger again
    loss: 60 / ring + 70 * mute + 400 * damped                  # dB/s
  nodes:
    wire:
      type: parts/gliding_loop.yaml
      speed: clamp(period * note.freq / rate, 1 / 64, 64)       # bend moves only this
      speed_smooth: 0.008                                       # s
      smooth: 0.008                                             # s
      cells: cells
      position: latch(position)
      softness: mix(0.75, 0.35, note.velocity)
      glide: latch(glide) * strength ^ 2
      gain: db(-loss / note.freq)
      palm_pole: palm_pole
    left: {type: gliding_gain, in: wire, gain: strength * sqrt(1 - note.pan)}
    right: {type: gliding_gain, in: wire, gain: strength * sqrt(1 + note.pan)}
  out: {left: left, right: right}

nodes:
  left_box: {type: parts/guitar_body.yaml, in: voice.left, depth: body}
  right_box: {type: parts/guitar_body.yaml, in: voice.right, depth: body}
  left_air: {type: filter, mode: lowpass, in: left_box, freq: 7000, q: 0.7}
  right_air: {type: filter, mode: lowpass, in: right_box, freq: 7000, q: 0.7}
  master: {type: limiter, in: volume * left_air, side: volume * right_air}
out: [master, volume * right_air * master.gain]
