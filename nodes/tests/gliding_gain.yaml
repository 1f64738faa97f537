format: 1
node: gliding_gain
cases:
  - name: It starts at its gain, without a glide
    inputs: {in: {step: 3}, gain: -0.5}
    expect:
      samples: [-1.5, -1.5, -1.5]
