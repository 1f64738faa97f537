# two_echoes.wav has 0.5, 0, 0, -0.25 on the left and 0, 0, 0.25, 0 on the right, at 48 kHz.
format: 1
node: convolver
cases:
  - name: Each sample brings a copy of the response, at once
    inputs: {in: {samples: [1, 2]}, file: two_echoes.wav}
    expect:
      - {output: left, samples: [0.5, 1, 0, -0.25, -0.5, 0]}
      - {output: right, samples: [0, 0, 0.25, 0.5, 0, 0]}
      - {output: out, samples: [0.25, 0.5, 0.125, 0.125, -0.25, 0]}

  - name: At another rate the response keeps its gain and its delay in seconds
    rate: 96000
    inputs: {in: impulse, file: two_echoes.wav, channel: 2}
    expect:
      - {gain: 0.25, at: 1000, within: 1%}
      - {phase_delay: 4, at: 5000, within: 0.05}

  - name: A channel that the file lacks is refused
    inputs: {in: impulse, file: two_echoes.wav, channel: 3}
    expect: {error: the file has 2 channels}
