format: 1
node: phasor
cases:
  - name: It rises from 0, and is back there after a period
    inputs: {freq: rate / 5}
    expect:
      samples: [0, 0.2, 0.4, 0.6, 0.8, 0, 0.2]

  - name: A negative frequency runs backwards, here from a phase
    inputs: {freq: -rate / 4, phase: 0.5}
    expect:
      samples: [0.5, 0.25, 0, 0.75]
