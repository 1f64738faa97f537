format: 1
name: FM electric piano
doc: A tine piano of two operator pairs. One gives the body, the other the ping of the hammer.
params:
  brightness: {default: 0.5, min: 0, max: 1, cc: 74, per_channel: true, doc: Bark of the body when played hard}
  tine: {default: 0.5, min: 0, max: 1, doc: Level of the ping}
  decay: {default: 6, min: 0.5, max: 20, unit: s, scale: log, doc: How long middle C rings}
  release: {default: 0.2, min: 0.02, max: 2, unit: s, scale: log, doc: Time that the damper takes}
  gain: {default: 1, min: 0, max: 4, doc: Output level}
voice:
  count: 32
  let:
    ring: decay * 2 ^ ((60 - note.key) / 24)     # s; halves every two octaves
    fade: if(note.pedal >= 0.5, max(ring, release), release)     # s; a late pedal catches the note
    room: rate / 2 / note.freq                   # harmonics below half the rate
    # Indices, in radians. Each shrinks on keys whose sidebands would alias.
    bark: min(0.3 + 4 * brightness * note.velocity ^ 2, max(0, 0.6 * (room - 2.6)))
    ping: min(2 * tine * note.velocity, max(0, (room - 15) / 50))
    twin: 1.001 * note.freq                      # Hz; beats slowly against the body
  nodes:
    pickup:
      type: parts/fm_operator.yaml
      freq: note.freq
      level: bark
      attack: 0
      decay: ring / 2
      sustain: 0.15
      curve: 4
    body:
      type: parts/fm_operator.yaml
      freq: note.freq
      phase: pickup
      gate: note.gate
      attack: 0.004
      decay: ring
      sustain: 0
      release: fade
      curve: 6
    hammer:
      type: parts/fm_operator.yaml
      freq: twin
      ratio: 14
      level: ping
      attack: 0
      decay: 0.5
      sustain: 1e-6                              # on its way to 0, it would keep the voice alive
      curve: 6
    bar:
      type: parts/fm_operator.yaml
      freq: twin
      phase: hammer
      level: 0.4
      gate: note.gate
      attack: 0.002
      decay: ring / 2
      sustain: 0
      release: fade
      curve: 6
  out: 0.2 * note.velocity ^ 1.5 * (room > 1) * (body + bar)
nodes:
  safe: {type: limiter, in: gain * voice}
out: safe
