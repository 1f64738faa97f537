format: 1
node: unit_delay
cases:
  - name: Every sample comes one frame late
    inputs: {in: {samples: [1, 2, 3]}}
    expect:
      samples: [0, 1, 2, 3, 0]

  - name: It delays every frequency by one sample, and changes no level
    inputs: {in: impulse}
    expect:
      - {phase_delay: 1, at: 15000}
      - {gain: 1, at: 15000}

  - name: It closes a loop of one sample
    patch: |
      format: 1
      nodes:
        last: {type: unit_delay, in: input + 0.5 * last}
      out: last
    input: impulse
    expect:
      samples: [0, 1, 0.5, 0.25, 0.125]
