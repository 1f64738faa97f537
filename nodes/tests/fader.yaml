format: 1
node: fader
cases:
  - name: It starts at its gain, without a glide
    inputs: {in: {step: 3}, gain: -0.5}
    expect:
      samples: [-1.5, -1.5, -1.5]
