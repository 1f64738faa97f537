format: 1
node: envelope
cases:
  - name: ADSR follows the gate and ends at exactly 0
    inputs:
      gate: {changes: [[0, 1], [8, 0]]}
      attack: 4 / rate
      decay: 2 / rate
      sustain: 0.5
      release: 2 / rate
    expect:
      - samples: [0, 0.25, 0.5, 0.75, 1, 0.75, 0.5, 0.5, 0.5, 0.25]
      - {value: 0, from: 10, within: 0}

  - name: Points are stretched, here to a period of 2.5 frames
    inputs: {points: [[0, 1], [1, -1], [1, 0]], stretch: 2.5 / rate}
    expect:
      samples: [1, 0.2, -0.6, 0, 0]

  - name: It loops while the gate is held, then plays the remaining points
    inputs:
      gate: {changes: [[0, 1], [9, 0]]}
      points: [[0, 0], [1, 1], [2, 2], [3, 1], [5, 0]]
      loop_point: 1
      sustain_point: 3
      stretch: 1 / rate
    expect:
      samples: [0, 1, 2, 1, 2, 1, 2, 1, 2, 1, 0.5, 0, 0]

  - name: A curve makes the decay exponential
    inputs: {attack: 0, decay: 1, sustain: 0, curve: 7}
    expect: {samples: [0.0293122], from: 0.5s}    # (e^-3.5 - e^-7) / (1 - e^-7)

  - name: A voice waits through a silent segment for the sound after it
    inputs: {points: [[0.5, 0], [0.5, 1], [0.6, 1], [0.6, 0]]}
    notes: ["60:100:0:0.01"]
    expect: {value: 1, from: 0.51s, to: 0.59s}

  - name: Times count from the start
    inputs: {points: [[0.2, 1], [0.1, 0]]}
    expect: {error: lower than the one before}
