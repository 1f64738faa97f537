format: 1
name: Reed voice
doc: One note of a clarinet, or of a reed on a conical bore. It is for use inside a voice.
inputs:
  model: {default: 0, doc: "0 clarinet, 1 oboe, 2 bassoon, 3 saxophone"}
  brightness: {default: 0.5, doc: "0 to 1"}
  vibrato: {default: 0, unit: cents}
  breath: {default: 1, doc: "Scales the effort, from 0 to 1"}
  attack: {default: 0.03, unit: s}
  release: {default: 0.08, unit: s}
let:
  # A cylinder acts as a line that is driven at its middle, so its reed is shut for half of each
  # period. A cone acts as one that is driven nearer an end, and its reed shuts briefly.
  models:   # share shut, formant (Hz), its height (dB), roll-off (Hz)
    - [0.47, 1400, 8, 3000]
    - [0.23, 1250, 18, 3800]
    - [0.23, 480, 18, 1500]
    - [0.29, 800, 10, 3800]
  row: models[latch(model)]
  shut: clamp(player.centre / min(6000, 0.135 * rate), row[0], 0.5)
  # Pressures are in units of the one that shuts the reed.
  blowing: (0.5 + 0.3 * shut) * mix(0.94, 1.04, player.effort)
  across: mouth * (1 + hiss) - bore.arriving
  flow: 0.22 * across * clamp(1 - across, 0, 2)
nodes:
  player:
    type: player.yaml
    vibrato: vibrato
    breath: breath
    attack: attack
    release: release
  tongue: {type: envelope, gate: note.gate, attack: 0, release: release}
  mouth: {type: gliding_gain, in: tongue, gain: blowing, smooth: 0.02}
  hiss: {type: noise, level: 0.03 * sqrt(rate / 48000)}
  bore:
    type: driven_line.yaml
    in: flow
    freq: player.pitch
    position: shut
    reflection: 0.933
    corner: 21
    initial: 0.66 * latch(blowing)
  bell:
    type: radiation.yaml
    in: bore.arriving + flow
    freq: player.centre
    harmonics: list(n, 12, 0.52 * sin(pi * (n + 1) * shut) / (shut^0.35 * (n + 1)))   # pulses
    formant: row[1]
    boost: row[2]
    corner: row[3] * 2^(2 * brightness + 1.5 * player.effort - 2.2)
out: 0.14 * bell * player.loudness
