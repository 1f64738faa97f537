format: 1
name: Player
doc: What a player does with one sustained note. It is for use inside a voice.
inputs:
  vibrato: {default: 0, unit: cents, doc: Greatest swing of the pitch}
  breath: {default: 1, doc: "Scales the effort, from 0 to 1"}
  attack: {default: 0.02, unit: s}
  release: {default: 0.1, unit: s}
let:
  # Notes below 25 Hz, or above a piano's top key, are played in the nearest octave within.
  first: latch(note.freq)
  octaves: max(0, ceil(log2(25 / first))) - max(0, ceil(log2(first / min(4400, rate / 10))))
  centre: clamp(note.freq * 2^octaves, 16, rate / 7)       # Hz
  effort: breath * min(note.velocity + 0.3 * note.pressure, 1)
nodes:
  hand: {type: sine_table, freq: 5.2 + 0.8 * note.random}
  onset: {type: envelope, gate: note.gate, attack: attack, release: release, curve: 3}
  loudness: {type: gliding_gain, in: onset, gain: effort^1.5, smooth: 0.02}
out:
  pitch: clamp(centre * 2^(control(vibrato * hand) / 1200), 16, rate / 7)   # Hz
  centre: centre                                            # Hz, without the vibrato
  effort: effort                                            # 0 to 1
  loudness: loudness
