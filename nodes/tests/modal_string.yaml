format: 1
node: modal_string
cases:
  - name: Tension sets the pitch, and the first partial decays at b1 + b3 (2 pi f)^2
    inputs:
      force: {impulse: 1000}
      length: 0.62
      radius: 0.5e-3
      density: 8070
      tension: 667
      b1: 0.5
      b3: 6.25e-9
    expect:
      - {pitch: 261.663, within: 0.005}
      - {decay: 13.36, within: 0.5%}

  - name: A high string is in tune without the tune input
    inputs: {force: {impulse: 1000}, tension: 170700, young: 0}
    expect: {pitch: 4185.17, within: 0.05 cents}

  - name: It has the 59 modes that lie below 0.49 of the rate
    inputs: {force: impulse}
    expect: {output: grid, value: 60}

  - name: More modes than fit are clamped
    inputs: {force: impulse, intervals: 200}
    expect:
      - warning: "'intervals' is clamped"

  - name: A hammer strikes it in a loop of one sample
    patch: |
      format: 1
      nodes:
        hammer:
          type: hammer_contact
          free: string.free
          compliance: string.compliance
          velocity: 10
        string: {type: modal_string, force: hammer}
      out: [hammer, string]
    expect:
      - {output: 0, peak: 57.9, within: 7%}
      - {output: 1, peak: 0.00445, within: 3%, to: 20ms}
