format: 1
node: lag
cases:
  - name: It goes nine tenths of the way in each time
    inputs: {in: {step: 1, start: 1}, time: 0.1}
    expect:
      - {samples: [0.9], from: 0.1s, within: 1e-5}
      - {samples: [0.99], from: 0.2s, within: 1e-5}

  - name: It starts at its input
    inputs: {in: 440, time: 1}
    expect: {value: 440}

  - name: Or from initial
    inputs: {in: 1, initial: 0, time: 1 / rate}
    expect:
      samples: [0.9, 0.99, 0.999]
