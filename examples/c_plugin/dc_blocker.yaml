format: 1
node: dc_blocker
cases:
  - name: A step dies away by the pole
    inputs: {in: step, pole: 0.5}
    expect:
      samples: [1, 0.5, 0.25, 0.125]

  - name: The gain is 0 at 0 Hz, and 2 / (1 + pole) at half the rate
    inputs: {in: impulse, pole: 0.6}
    expect:
      - {gain: 0, at: 0}
      - {gain: 1.25, at: 24000}
