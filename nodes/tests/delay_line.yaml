format: 1
node: delay_line
cases:
  - name: The signal comes out unchanged, length frames later
    inputs: {in: {samples: [1, -2, 3]}, length: 4}
    expect:
      samples: [0, 0, 0, 0, 1, -2, 3, 0]

  - name: A long line keeps all the energy
    inputs: {in: impulse, length: 30000}
    expect:
      - {samples: [0, 1, 0], from: 29999}
      - energy: 1
      - {phase_delay: 30000, at: 440}

  - name: Each note can have its own length
    inputs: {in: note.gate, length: note.key}
    notes: [60]
    expect:
      - {value: 0, to: 60}
      - {value: 1, from: 60, to: 200}

  - name: An echo halves at each repeat
    patch: |
      format: 1
      nodes:
        line: {type: delay_line, in: input + 0.5 * line, length: 10}
      out: line
    input: impulse
    expect:
      - {samples: [1, 0], from: 10}
      - {samples: [0.5, 0], from: 20}
      - {samples: [0.25, 0], from: 30}
      - energy: 1.333333          # 1 / (1 - 0.5^2)
