format: 1
name: Bowed voice
doc: One note of a bowed string, from contrabass to violin. It is for use inside a voice.
inputs:
  size: {default: 0, doc: "The body: 1 is a violin, 1.2 a viola, 2.7 a cello, 4.3 a bass; 0 follows the key"}
  brightness: {default: 0.5, doc: "0 to 1"}
  vibrato: {default: 0, unit: cents}
  breath: {default: 1, doc: "Scales the effort, from 0 to 1"}
  attack: {default: 0.06, unit: s}
  release: {default: 0.25, unit: s}
let:
  body: if(size > 0, size, clamp(270 / latch(player.centre), 1, 4.3))
  # The bow moves towards the middle for high notes, so that a slip lasts several samples.
  position: clamp(player.centre / min(7000, 0.16 * rate), 0.13, 0.5)
  # Speeds are in units of the bow's. Friction grows with the bow's lead over the string while it
  # sticks, and collapses when the lead passes `hold`, which stands for the force on the bow.
  hold: mix(0.16, 0.21, player.effort) / position
  lead: 1 + rosin - string.arriving
  friction: 0.74 * contact * lead / (1 + (lead / hold)^4)
nodes:
  player:
    type: player.yaml
    vibrato: vibrato
    breath: breath
    attack: attack
    release: release
  contact: {type: envelope, gate: note.gate, attack: 0, release: release}
  rosin: {type: noise, level: 0.03 * sqrt(rate / 48000)}
  string:
    type: driven_line.yaml
    in: friction
    freq: player.pitch
    position: position
    reflection: 0.956
    corner: 50
    initial: 1
  air:                                            # a body radiates little below its air resonance
    type: filter
    mode: highpass
    in: position * string.leaving
    freq: min(270 / body, 0.8 * player.centre)
    q: 0.9
  wood:
    type: radiation.yaml
    in: air
    freq: player.centre
    harmonics: list(n, 12, 1 / (pi * (n + 1)))    # a sawtooth
    formant: 480 / body
    boost: 8
    corner: 3000 / sqrt(body) * 2^(1.5 * brightness + player.effort - 1.5)   # the bridge's resonance
    q: 2
out: 0.14 * wood * player.loudness
