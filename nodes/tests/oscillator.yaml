format: 1
node: oscillator
cases:
  - name: Harmonic k of a saw is 2 / (pi k)
    inputs: {shape: saw, freq: 220}
    expect:
      - {pitch: 220, within: 0.01 cents}
      - {amplitude: 0.6366, at: 220, within: 1%}
      - {amplitude: 0.2122, at: 660, within: 1%}

  - name: A pulse that is high for a third of the time has no third harmonic
    inputs: {shape: pulse, freq: 220, width: 1 / 3}
    expect:
      - {amplitude: 1.1027, at: 220, within: 1%}    # 4 / pi sin(pi / 3)
      - {amplitude: 0, at: 660}

  - name: A slow triangle is an LFO, which a phase starts at its peak
    inputs: {shape: triangle, freq: 1, phase: 0.25}
    expect:
      - {samples: [1], within: 0.001}
      - {samples: [0], from: 0.25s, within: 0.001}
      - {samples: [-1], from: 0.5s, within: 0.001}
