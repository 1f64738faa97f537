format: 1
node: modes
cases:
  - name: A mode starts as a sine of its gain
    inputs: {in: impulse, freq: 12000, ratios: [1], decays: [1e9], gains: [0.5]}
    expect:
      samples: [0, 0.5, 0, -0.5, 0, 0.5]

  - name: Each mode has its own frequency and decay
    inputs: {in: impulse, freq: 200, ratios: [1, 2.756, 5.404], decays: [3, 1], gains: [1, -0.5]}
    expect:
      - {decay: 3, at: 200, within: 0.1%}
      - {decay: 1, at: 551.2, within: 0.1%}
      - {decay: 1, at: 1080.8, within: 0.1%}

  - name: Damping adds to the rate of decay
    inputs: {in: impulse, freq: 300, ratios: [1], decays: [1], damping: 6.908}
    expect:
      - {pitch: 300, within: 0.01 cents}
      - {decay: 0.5, within: 0.1%}

  - name: Modes at or above half the rate are silent
    inputs: {in: noise, freq: 24000, ratios: [1, 1.5]}
    expect: {value: 0, within: 0}

  - name: A list with more entries than there are modes is refused
    inputs: {in: impulse, ratios: [1, 2], gains: [1, 1, 1]}
    expect: {error: longer than ratios}

  - name: A hammer as heavy as a slow mode hands it all its speed, 1 m/s at 2 pi rad/s
    patch: |
      format: 1
      nodes:
        hammer: {type: hammer_contact, free: bar.free, compliance: bar.compliance, mass: 0.01}
        bar: {type: modes, in: hammer, freq: 1, ratios: [1], decays: [1e9], mass: 0.01}
      out: bar.free
    expect: {peak: 0.15915, within: 0.1%}
