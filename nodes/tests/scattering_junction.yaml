format: 1
node: scattering_junction
cases:
  - name: A wave from the left is reflected by k and passed by sqrt(1 - k^2)
    inputs: {from_left: impulse, k: 0.6}
    expect:
      - {output: to_left, samples: [0.6, 0]}
      - {output: to_right, samples: [0.8, 0]}

  - name: A wave from the right is reflected by -k
    inputs: {from_left: 0, from_right: impulse, k: 0.6}
    expect:
      - {output: to_left, samples: [0.8, 0]}
      - {output: to_right, samples: [-0.6, 0]}

  - name: The two outputs share the input's power while k is noise
    patch: |
      format: 1
      nodes:
        j: {type: scattering_junction, from_left: 0.3, from_right: 0.4, k: input}
      out: j.to_left * j.to_left + j.to_right * j.to_right
    input: noise
    expect: {value: 0.25, within: 1e-6}
