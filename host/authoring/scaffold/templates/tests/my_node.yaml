format: 1
node: my_node
cases:
  - name: An impulse decays by the pole
    inputs: {in: impulse, cutoff: log(2) * rate / (2 * pi)}   # pole = 0.5
    expect:
      samples: [0.5, 0.25, 0.125]

  - name: It passes low frequencies, and half the power at the cutoff
    inputs: {in: impulse, cutoff: 500}
    expect:
      - {gain: 1, at: 0}
      - {gain: 0.7071, at: 500, within: 0.001}
