format: 1
cases:
  - name: Settings, controls and a control output
    node: released_delay
    inputs: {in: impulse, length: 2, gain: 0.5}
    expect:
      - samples: [0, 0, 0.5, 0]
      - {output: time, value: 4.1666667e-5, within: 1e-10}

  - name: A warning
    node: released_delay
    inputs: {in: impulse, gain: 2}
    expect: {warning: the gain is above 1}

  - name: A loop through the C node, in several voices
    patch: |
      format: 1
      voice:
        nodes:
          line: {type: released_delay, in: note.key + line, length: 2, gain: 0.5}
        out: line
      out: voice
    notes: [1, 2, 3, 4, 6]
    expect: {samples: [0, 0, 8, 8, 12, 12, 14]}

  - name: A list, and a signal at a modulated input
    node: released_player
    inputs: {numbers: [[1, 2], [3, 4]], level: {samples: [1, 1, -1, 2]}}
    expect: {samples: [1, 2, -3, 8, 0]}

  - name: A choice, and a sound file through the host
    node: released_player
    inputs: {source: sound, sound: ../cases/files/steps.wav, level: 2}
    expect: {samples: [1, -0.5, 0.25, 0]}

  - name: A refusal
    node: released_player
    inputs: {source: sound}
    expect: {error: there is nothing to play}

  - name: A loop through the C++ node, in several voices
    patch: |
      format: 1
      voice:
        nodes:
          root: {type: released_shaper, shape: root, in: note.key + 0 * root, drive: 0.25, gain: 2}
        out: root
      out: voice
    notes: [1, 4, 9, 16, 25]
    expect: {samples: [0, 15, 15], within: 1e-5}

  - name: The SDK's functions, at 0.5
    patch: |
      format: 1
      nodes:
        a: {type: released_shaper, shape: sine, in: 0.5}
        b: {type: released_shaper, shape: cosine, in: 0.5}
        c: {type: released_shaper, shape: tanh, in: 0.5}
        d: {type: released_shaper, shape: exp, in: 0.5}
      out: [a, b, c, d, d.rate]
    expect:
      - {output: 0, value: 0.4794255, within: 1e-5, from: 1}
      - {output: 1, value: 0.8775826, within: 1e-5, from: 1}
      - {output: 2, value: 0.4621172, within: 1e-5, from: 1}
      - {output: 3, value: 1.6487213, within: 1e-5, from: 1}
      - {output: 4, value: 48000}
