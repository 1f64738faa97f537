format: 1
node: pluck_shape
cases:
  - name: Half the triangle goes out, and comes back upside down
    inputs: {length: 8, position: 0.5}
    expect:
      - samples: [0, 0.25, 0.5, 0.25, 0, -0.25, -0.5, -0.25, 0, 0]
      - {output: slope, samples: [1, 1, -1, -1, -1, -1, 1, 1, 0, 0]}
      - {output: loading, energy: 8}

  - name: Added to a line's output, it loads the loop
    patch: |
      format: 1
      nodes:
        pluck: {type: pluck_shape, length: 4, position: 0.5}
        line: {type: delay_line, in: 0.5 * (line + pluck), length: 4}
      out: line + pluck
    expect:
      samples: [0, 0.5, 0, -0.5, 0, 0.25, 0, -0.25]

  - name: A trigger plucks each time it rises
    inputs: {length: 4, position: 0.5, trigger: {samples: [0, 1, 1, 1, 1, 0, 1]}}
    expect:
      samples: [0, 0, 0.5, 0, -0.5, 0, 0, 0.5, 0, -0.5, 0]
