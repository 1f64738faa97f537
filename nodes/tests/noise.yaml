format: 1
node: noise
cases:
  - name: It is uniform from -1 to 1, so its RMS is the root of a third
    expect:
      - {rms: 0.57735, within: 1%}
      - peak: {min: 0.999, max: 1}

  - name: Level scales it
    inputs: {level: 0.1}
    expect: {rms: 0.057735, within: 1%}

  - name: Two nodes are unrelated, so their powers add
    patch: |
      format: 1
      nodes:
        a: {type: noise}
        b: {type: noise}
      out: a - b
    expect: {rms: 0.8165, within: 1%}
