format: 1
node: clip_grains
rate: 44100
cases:
  - name: One hop of gain starts one grain, which plays to its end
    inputs:
      bank: banks/crumple       # grains of 5,880 samples, at an RMS of 0.05
      gain: {changes: [[0, 0], [1000, 1], [2470, 0]]}
      jitter: 0
    expect:
      - {peak: 0, within: 0, to: 1000}
      - {rms: 0.05, from: 1000, to: 6880}
      - {peak: 0, within: 0, from: 6880}

  - name: Four overlapping grains at random offsets double the level
    inputs: {bank: banks/crumple, clip: 6}
    length: 4s
    expect: {rms: 0.1, within: 5%, from: 0.2s}

  - name: Clips that are too long for grains are warned of
    inputs: {bank: banks/friction, freq: 100}
    expect: {warning: use shorter clips}
