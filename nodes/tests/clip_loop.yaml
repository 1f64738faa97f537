format: 1
node: clip_loop
rate: 44100
cases:
  - name: It plays a clip at the level of the bank, here an RMS of 0.05
    inputs: {bank: banks/friction, clip: 4}
    length: 4s
    expect: {rms: 0.05, within: 3%, from: 0.1s}

  - name: Jumping between clips keeps the level
    inputs:
      bank: banks/friction
      clip: {changes: [[0, 3], [0.1s, 7], [0.2s, 4], [0.3s, 8], [0.4s, 5], [0.5s, 6]]}
      gain: 0.7
    expect: {rms: 0.035, within: 5%, from: 0.1s, to: 0.6s}

  - name: It is silent until the gain rises, and one hop after it falls
    inputs:
      bank: banks/friction
      gain: {changes: [[0, 0], [0.1s, 1], [0.2s, 0]]}
    expect:
      - {peak: 0, within: 0, to: 4410}
      - {peak: {min: 0.05}, from: 4410, to: 8820}
      - {peak: 0, within: 0, from: 10290}
