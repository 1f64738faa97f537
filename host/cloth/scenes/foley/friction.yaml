format: 1
name: Synthetic friction
doc: A stand-in for a recording of cloth rubbed faster and faster, for the default friction bank.

nodes:
  pace:                                   # 0 to 1 over the take
    type: envelope
    points: [[0, 0], [14, 1]]
  hiss: {type: noise}
  chance: {type: noise}
  weave:                                  # threads catch and slip, so the hiss is rough
    type: filter
    in: chance
    freq: 60 + 300 * pace                 # Hz
  source:
    type: filter
    mode: bandpass
    in: hiss * (0.15 + abs(weave) * (6 - 3 * pace) + 2 * (chance > 0.999))
    freq: 500 * 9 ^ pace                  # Hz
    q: 0.6
  soft:
    type: filter
    in: source
    freq: 1800 * 6 ^ pace                 # Hz

out: 0.3 * soft
