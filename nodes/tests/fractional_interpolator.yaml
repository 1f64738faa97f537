format: 1
node: fractional_interpolator
cases:
  - name: Lagrange gives a sample and a half the textbook weights
    inputs: {in: impulse, delay: 1.5}
    expect: {samples: [-0.0625, 0.5625, 0.5625, -0.0625, 0]}

  - name: Linear shares an impulse between two frames
    inputs: {in: impulse, method: linear, delay: 0.25}
    expect: {samples: [0.75, 0.25, 0]}

  - name: The all-pass loses nothing and is exact at freq
    inputs: {in: impulse, method: allpass, delay: 0.7, freq: 4000}
    expect:
      - {energy: 1}
      - {phase_delay: 0.7, at: 4000}
      - {output: phase_delay, value: 0.7}

  - name: A constant delay beyond the method's range is refused
    inputs: {in: impulse, method: linear, delay: 1.5}
    expect: {error: takes a delay of 0 to 1 samples}

  - name: A control that leaves the range is held there, with a warning
    inputs: {in: step, method: linear, delay: {changes: [[0, 0.5], [10, 1.5]]}}
    expect: {warning: takes a delay of 0 to 1 samples}
