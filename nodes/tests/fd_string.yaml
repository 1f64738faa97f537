format: 1
node: fd_string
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
      - {pitch: 261.65, within: 0.02}
      - {decay: 13.36, within: 2%}

  - name: The tune input corrects a coarse grid
    inputs: {force: {impulse: 1000}, tension: 170700, tune: 4186}
    expect: {pitch: 4186, within: 0.05 cents}

  - name: The grid is the finest that is stable
    inputs: {force: impulse, young: 4e12}
    expect: {output: grid, value: 38}

  - name: A grid that is too fine is clamped
    inputs: {force: impulse, intervals: 70}
    expect:
      - {output: grid, value: 69}
      - warning: "'intervals' is clamped"
