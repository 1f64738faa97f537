format: 1
node: sine_table
cases:
  - name: It starts at zero and rises
    inputs: {freq: rate / 4}
    expect:
      samples: [0, 1, 0, -1, 0]

  - name: A phase of a quarter turn makes a cosine
    inputs: {freq: 440, phase: pi / 2}
    expect:
      - samples: [1]
      - {pitch: 440, within: 0.01 cents}

  - name: At a frequency of 0 it is a waveshaper
    inputs: {freq: 0, phase: {samples: [0, 0.5, -2]}}
    expect:
      samples: [0, 0.4794255, -0.9092974]

  - name: A sine at the phase gives sidebands of the Bessel values
    inputs: {freq: 5000, phase: {sine: 300, level: 1.5}}
    expect:
      - {amplitude: 0.51183, at: 5000}    # J0(1.5)
      - {amplitude: 0.55794, at: 4700}    # J1(1.5)
      - {amplitude: 0.23209, at: 5600}    # J2(1.5)

  - name: A plain table holds each entry
    inputs: {freq: rate / 8, size: 4, interpolation: none}
    expect:
      samples: [0, 0, 1, 1, 0, 0, -1, -1]

  - name: An interpolated table joins them by lines
    inputs: {freq: rate / 8, size: 4}
    expect:
      samples: [0, 0.5, 1, 0.5, 0, -0.5, -1, -0.5]
