format: 1
node: loss_filter
cases:
  - name: An impulse decays by the pole
    inputs: {in: impulse, pole: 0.5}
    expect:
      - samples: [0.5, 0.25, 0.125, 0.0625]
      - energy: 0.333333          # (1 - pole) / (1 + pole)

  - name: The gain at freq is the one asked for
    inputs: {in: impulse, gain: 0.9, pole: 0.7, freq: 440}
    expect: {gain: 0.9, at: 440}

  - name: It reports its phase delay, atan(pole) / (pi / 2) at a quarter of the rate
    inputs: {in: impulse, pole: 0.5, freq: rate / 4}
    expect:
      - {phase_delay: 0.295167, at: 12000}
      - {value: 0.295167, output: phase_delay}

  - name: With that subtracted, a loop is in tune and loses the gain once a period
    patch: |
      format: 1
      nodes:
        line: {type: delay_line, in: input + loss, length: 99}
        rest: {type: fractional_interpolator, in: line, delay: 1.5 - loss.phase_delay}
        loss: {type: loss_filter, in: rest, gain: 0.99, pole: 0.3, freq: rate / 100.5}
      out: loss
    input: impulse
    expect:
      - {pitch: 477.612, within: 0.1 cents, from: 0.1s}
      - {decay: 1.439, within: 1%, from: 0.1s}    # 60 dB / (0.0873 dB a period * 477.612 Hz)
