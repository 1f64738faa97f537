format: 1
name: Piano body
doc: >
  A grand's frame and soundboard. It radiates the strings' sound, and rings with it and with the
  hammers' blows, which are heard only so.
# Fitted to "Headroom Piano", a Yamaha C3 recorded by Bengt Nilsson (CC BY 4.0).

inputs:
  left: {}
  right: {}
  blow: {doc: The hammers' force}
  ring: {doc: Level of the board's modes}

let:
  detours: [0.37, 0.83, 1.49, 2.41]     # ms
  knock: scatter[len(detours) - 1]

nodes:
  low: {type: filter, each: {side: 2}, in: "if(side == 0, left, right)", mode: highpass, freq: 47}
  band: {type: filter, each: {side: 2}, in: "low[side]", mode: lowpass, freq: 5000, q: 0.7}
  # A blow reaches the board through the frame, as a thump and a rap.
  thump: {type: filter, in: blow, mode: bandpass, freq: 135, q: 0.5}
  rap: {type: filter, in: blow, mode: bandpass, freq: 2900, q: 0.7}
  scatter:                # all-passes spread it, as the frame's many paths do
    type: comb_allpass.yaml
    each: {i: len(detours)}
    in: if(i == 0, thump + 2.8 * rap, scatter[i - 1])
    length: detours[i] / 1000 * rate
  board:
    type: plate.yaml
    left: 0.6 * band[0] + knock
    right: 0.6 * band[1] + knock
    decay: 0.65           # s
    size: 8

out:
  left: band[0] + ring * board.left
  right: band[1] + ring * board.right
