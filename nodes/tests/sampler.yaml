# two_echoes.wav has 0.5, 0, 0, -0.25 on the left and 0, 0, 0.25, 0 on the right, at 48 kHz.
format: 1
node: sampler
cases:
  - name: It plays the file once, with its channels together and apart
    inputs: {file: two_echoes.wav}
    expect:
      - samples: [0.25, 0, 0.125, -0.125, 0, 0]
      - {output: left, samples: [0.5, 0, 0, -0.25, 0, 0]}
      - {output: right, samples: [0, 0, 0.25, 0, 0, 0]}

  - name: Each trigger starts it again
    inputs: {file: two_echoes.wav, channel: 1, trigger: {samples: [0, 1, 0, 1]}}
    expect:
      samples: [0, 0.5, 0, 0.5, 0, 0, -0.25, 0]

  - name: At half speed, every second frame is a sample of the file
    inputs: {file: two_echoes.wav, channel: 1, speed: 0.5}
    expect:
      - {samples: [0.5], within: 1e-4}
      - {samples: [-0.25], from: 6, within: 1e-4}
