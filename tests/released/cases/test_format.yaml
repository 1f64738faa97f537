# Every key, signal and measure of a test file. The values follow from the nodes' equations.
format: 1
node: loss_filter
rate: 16000
cases:
  - name: An impulse into a pole at 0.5
    inputs: {in: impulse, pole: 0.5}
    expect:
      - samples: [0.5, 0.25, 0.125]
      - {gain: 0.3333333, at: 8000}
      - {phase_delay: 1, at: 1}
      - {energy: 0.3333333}
      - {peak: {min: 0.24, max: 0.26}, from: 1, to: 10ms}
      - {output: phase_delay, value: 1}

  - name: A sine with a level, a start and a length
    inputs: {in: {sine: 1000, level: 0.5, start: 0.1s, length: 0.2s}}
    length: 0.4s
    expect:
      - {peak: 0, within: 0, to: 0.1s}
      - {amplitude: 0.5, at: 1000, from: 0.1s, to: 0.3s}
      - {rms: 0.3535534, within: 0.01%, from: 0.1s, to: 0.3s}
      - {pitch: 1000, within: 0.1 cents, from: 0.1s, to: 0.3s}

  - name: A step, and a control that changes
    inputs: {in: {step: 0.5}, gain: {changes: [[0, 1], [2, -2]]}}
    expect: {samples: [0.5, 0.5, -1, -1]}

  - name: Noise at a level
    inputs: {in: {noise: 0.5}}
    seed: 7
    expect: {rms: 0.2887, within: 2%}

  - name: Sound files in and out
    rate: 48000
    inputs: {in: {file: files/steps.wav}}
    expect: {file: files/steps.wav}

  - name: A patch file with a parameter, and an input
    patch: files/released_comb.yaml
    set: {length: 1}
    input: {samples: [1, 2]}
    expect: {output: 1, samples: [1, 1, -2, 0]}

  - name: An input for each channel
    patch: |
      format: 1
      out: input - input[1]
    input: [step, {impulse: 3}]
    expect: {samples: [-2, 1, 1]}

  - name: A node in a voice
    node: sine_table
    inputs: {freq: note.freq}
    notes: ["A4:100:0:1"]
    length: 0.2s
    expect: {pitch: 440, within: 0.1 cents}

  - name: An installed patch, and its decay
    patch: studies/fixed_spacing
    rate: 44100
    set: {open_freq: 659.26}
    notes: [659.26Hz]
    length: 0.3s
    expect: {decay: 4.99, within: 2%}

  - name: An error
    patch: |
      format: 1
      out: nothing
    expect: {error: nothing}

  - name: A warning
    node: fd_string
    inputs: {force: impulse, intervals: 500}
    length: 10
    expect: {warning: intervals}
