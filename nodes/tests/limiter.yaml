format: 1
node: limiter
cases:
  - name: A quiet signal passes unchanged and on time
    inputs: {in: {samples: [0.5, -0.6, 0.1]}}
    expect: {samples: [0.5, -0.6, 0.1], within: 0}

  - name: A loud signal stays under the ceiling
    inputs: {in: {noise: 100}, ceiling: 0.5}
    expect:
      peak: {min: 0.49, max: 0.5}

  - name: A loud side signal turns the input down, as in a linked pair
    inputs: {in: {step: 0.1}, side: {step: 100}, ceiling: 1}
    expect:
      - {output: gain, value: 0.01, within: 1%}
      - {value: 0.001, within: 1%}
