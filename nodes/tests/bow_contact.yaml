format: 1
node: bow_contact
cases:
  - name: On a wall it slips, with the friction of its curve, 2 (0.3 + 0.5 * 0.1 / (0.1 + 0.4))
    inputs: {free: 0, compliance: 0, force: 2, velocity: 0.4}
    expect:
      - {value: 0.8}
      - {output: slip, value: 0.4}

  - name: A lifted bow exerts no force
    inputs: {free: {sine: 100, level: 0.001}, compliance: 1e-4, force: 0}
    expect: {value: 0}

  - name: It brings a string into Helmholtz motion, which swings its middle by velocity / (8 position freq)
    patch: |
      format: 1
      nodes:
        stroke: {type: envelope, attack: 0.2}
        bow:
          type: bow_contact
          free: string.free
          compliance: string.compliance
          force: 0.7
          velocity: 0.2 * stroke
        string:
          type: modal_string
          force: bow
          length: 0.33
          density: 1750
          young: 0
          tune: 220
          b1: 5
          b3: 5e-7
          position: 0.12
          pickup: 0.5
        swing: {type: filter, mode: highpass, in: string, freq: 10}
      out: swing
    expect:
      - {pitch: 220, within: 10 cents, from: 0.5s}
      - {peak: 0.000947, within: 10%, from: 0.5s}
