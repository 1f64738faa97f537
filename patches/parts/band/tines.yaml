format: 1
name: Band's tines
doc: Electric pianos and crystal, by FM. One modulator gives the bark, and another the ping.
inputs:
  reverb: {default: 0, doc: Send to the reverb}
  chorus: {default: 0, doc: Send to the chorus}
  vibrato: {default: 0, unit: cents, doc: Added by the modulation wheel}
let:
  # Each modulator's ratio and index, and then times in seconds.
  sounds:
    # no. bark index  ping index fades ring release
    - [ 4,   1,  1.5,    7, 0.25, 0.25,  12,   0.12]  # Electric piano 1
    - [ 5,   1,  1.4,   14, 0.35,  0.8,   9,    0.3]  # Electric piano 2
    - [98,   2,  0.9, 7.01,  0.7,  1.5, 3.5,    2.5]  # Crystal
voice:
  count: 32
  notes: not note.drum and sound[0] == note.program
  let:
    sound: sounds[sum(i, len(sounds), sounds[i][0] < note.program)]
    ring: sound[6] * 2^((60 - note.key) / 30)     # s
    # The indices shrink on high keys, whose sidebands would alias.
    force: latch(2 * note.timbre * note.velocity * min(1, 1000 / note.freq))
    clear: latch(sound[3] * note.freq < 0.2 * rate)
    swing: vibrato / 1731 * latch(note.freq) / 5.5 * lfo   # radians; a cent is one part in 1731
  nodes:
    lfo: {type: sine_table, freq: 5.5}
    bark: {type: sine_table, freq: "sound[1] * note.freq", phase: "sound[1] * swing"}
    ping: {type: sine_table, freq: "sound[3] * note.freq"}
    mellow: {type: envelope, attack: 0, decay: ring / 3, sustain: 0.25, curve: 5}
    strike: {type: envelope, attack: 0, decay: "sound[5]", sustain: 1e-6, curve: 6}
    tine:
      type: sine_table
      freq: note.freq
      phase: swing + force * (sound[2] * mellow * bark + sound[4] * clear * strike * ping)
    level: {type: envelope, gate: note.gate, attack: 0.002, decay: ring, sustain: 0, release: "sound[7]", curve: 6}
    strip: {type: strip.yaml, in: 0.2 * note.velocity^2 * level * tine, reverb: reverb, chorus: chorus}
  out: {left: strip.left, right: strip.right, to_reverb: strip.to_reverb, to_chorus: strip.to_chorus}
out: {left: voice.left, right: voice.right, to_reverb: voice.to_reverb, to_chorus: voice.to_chorus}
