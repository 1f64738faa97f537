format: 1
node: hammer_contact
cases:
  - name: On a wall, a linear felt peaks at velocity * sqrt(stiffness * mass)
    inputs: {free: 0, compliance: 0, velocity: 2, mass: 0.01, stiffness: 1e4, exponent: 1}
    expect:
      - {peak: 20, within: 0.1%}
      - {value: 0, from: 3.2ms}

  - name: The force ends at the cutoff
    inputs: {free: 0, compliance: 0, mass: 0.01, stiffness: 1e4, exponent: 1, cutoff: 0.001}
    expect:
      - {peak: {min: 8}, from: 47, to: 48}
      - {value: 0, from: 48}

  - name: It strikes a stiff string in a loop of one sample
    patch: |
      format: 1
      nodes:
        hammer:
          type: hammer_contact
          free: string.free
          compliance: string.compliance
          velocity: 10
        string: {type: fd_string, force: hammer}
      out: [hammer, string]
    expect:
      - {output: 0, peak: 57.9, within: 7%}
      - {output: 1, peak: 0.00445, within: 3%, to: 20ms}

  - name: It strikes a waveguide of 100 samples
    patch: |
      format: 1
      voice:
        let:
          give: 1 / (2 * 2 * rate)      # m/N in one frame, at an impedance of 2 kg/s
          place: moved + give * hammer - (left_now + right_now)
        nodes:
          hammer:
            type: hammer_contact
            free: place - (left + right)
            compliance: give
          moved: {type: unit_delay, in: place}
          # Waves of displacement per frame, read one frame before they are back at the hammer.
          left: {type: delay_line, in: give * hammer - right_now, length: 11}
          right: {type: delay_line, in: give * hammer - left_now, length: 87}
          left_now: {type: unit_delay, in: left}
          right_now: {type: unit_delay, in: right}
        out: place
      out: voice
    notes: [60]
    expect: {pitch: 480, from: 0.1s}

  - name: A phasor strikes a string ten times a second, with no voice
    patch: |
      format: 1
      nodes:
        beat: {type: phasor, freq: 10}
        hammer:
          type: hammer_contact
          free: string.free
          compliance: string.compliance
          velocity: 10
          trigger: beat > 0.5
        string: {type: fd_string, force: hammer, b1: 100}
      out: hammer
    expect:
      - {value: 0, to: 0.05s}
      - {peak: 57.9, within: 10%, from: 0.05s, to: 0.06s}
      - {value: 0, from: 0.06s, to: 0.15s}
      - {peak: 57.9, within: 10%, from: 0.95s, to: 0.96s}
