format: 1
node: filter
cases:
  - name: At its corner a lowpass has the gain q and lags a quarter period
    inputs: {in: impulse, mode: lowpass, freq: 1000, q: 4, at: 1000}
    expect:
      - {gain: 4, at: 1000}
      - {phase_delay: 12, at: 1000}
      - {output: phase_delay, value: 12}

  - name: A notch removes its frequency
    inputs: {in: {sine: 440}, mode: notch, freq: 440}
    expect: {rms: 0, from: 0.1s}

  - name: A peak of 20 dB is ten times as loud
    inputs: {in: impulse, mode: peak, freq: 3000, gain: 20}
    expect: {gain: 10, at: 3000}

  - name: A shelf has half its decibels at freq
    inputs: {in: impulse, mode: highshelf, freq: 3000, gain: -40}
    expect: {gain: 0.1, at: 3000}
