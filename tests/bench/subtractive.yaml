format: 1
name: Subtractive benchmark
doc: A sawtooth through a resonant low-pass that one envelope sweeps, at the level of another.
voice:
  count: 64
  let:
    step: note.freq / rate                        # turns
    ramp: phase + step - round(phase + step)      # from -1/2 to 1/2
    # The slope of a parabola is a sawtooth that aliases far less than the ramp itself.
    saw: (ramp * ramp - phase * phase) * (1 / step)
  nodes:
    phase: {type: unit_delay, in: ramp}
    sweep: {type: envelope, gate: note.gate, attack: 0.1, decay: 20, sustain: 0}    # seconds
    level: {type: envelope, gate: note.gate, attack: 0.01, decay: 60, sustain: 0}
    tone: {type: filter, in: saw, freq: note.freq * 2^(3 * sweep), q: 2}
  out: tone * level
out: voice
