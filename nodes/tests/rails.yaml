format: 1
node: rails
cases:
  - name: A wave crosses in as many frames as there are cells
    inputs: {from_left: impulse, from_right: 0, cells: 3}
    expect:
      - {output: to_right, samples: [0, 0, 0, 1, 0]}
      - {output: energy, samples: [0, 1, 1, 1, 0]}

  - name: Between rigid ends, a bent string repeats every two crossings and keeps its energy
    patch: |
      format: 1
      nodes:
        string:
          type: rails
          cells: 3
          apex: 1
          left_slope: 4
          right_slope: -2
          from_left: string.to_left
          from_right: string.to_right
      out: [string.to_left, string.energy]
    expect:
      - samples: [2, -1, -1, -1, -1, 2, 2, -1]
      - {output: 1, value: 12}
