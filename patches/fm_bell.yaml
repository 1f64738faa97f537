format: 1
name: FM bell
doc: >-
  A bell with operator feedback. A modulator at 3.53 times the pitch gives the inharmonic partials.
  It modulates itself too, which roughens the strike, and it fades before the carrier, so the tone
  ends pure.
params:
  brightness: {default: 0.5, min: 0, max: 1, cc: 74, per_channel: true, doc: Strength of the upper partials}
  feedback: {default: 0.7, min: 0, max: 1.2, unit: radians, doc: Roughness of the strike}
  decay: {default: 7, min: 0.5, max: 30, unit: s, scale: log, doc: How long middle C rings}
  release: {default: 3, min: 0.05, max: 30, unit: s, scale: log, doc: Fade after the key is lifted}
  gain: {default: 1, min: 0, max: 4, doc: Output level}
voice:
  count: 32
  let:
    ring: decay * 2 ^ ((60 - note.key) / 36)     # s; halves every three octaves
    fade: if(note.pedal >= 0.5, max(ring, release), release)     # s; a late pedal catches the note
    room: rate / 2 / note.freq                   # multiples of the pitch below half the rate
    sidebands: (room - 1) / 3.53                 # how many have room
    index: min(5 * brightness * (0.3 + 0.7 * note.velocity), max(0, 0.25 * (sidebands - 1)))
  nodes:
    clapper:
      type: parts/fm_operator.yaml
      freq: note.freq
      ratio: 3.53
      level: index
      feedback: min(feedback, sidebands / 30)
      attack: 0
      decay: ring
      sustain: 1e-6                              # on its way to 0, it would keep the voice alive
      curve: 5
    shell:
      type: parts/fm_operator.yaml
      freq: note.freq
      phase: clapper
      gate: note.gate
      attack: 0.002
      decay: ring
      sustain: 0
      release: fade
      curve: 6
    hum:                                         # beats against the shell, like a warped casting
      type: parts/fm_operator.yaml
      freq: note.freq + 0.7
      level: 0.25
      gate: note.gate
      attack: 0.01
      decay: ring
      sustain: 0
      release: fade
      curve: 5
  out: 0.2 * note.velocity ^ 1.5 * (room > 1) * (shell + hum)
nodes:
  safe: {type: limiter, in: gain * voice}
out: safe
