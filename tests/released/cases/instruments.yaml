# Every released instrument takes its parameters and choices, and sounds on its channels.
format: 1
cases:
  - name: cloth
    patch: cloth
    set: {contacts: 500, speed: 1, crumples: 0, energy: 0, contacts_max: 1000, speed_max: 2,
          crumples_max: 150, energy_max: 3, friction_bank: files/bank, crumple_bank: files/bank,
          friction_level: 1, crumple_level: 0.5, hysteresis: 0}
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}

  - name: fm_bell
    patch: fm_bell
    set: {brightness: 0.5, feedback: 0.7, decay: 7, release: 3, gain: 1}
    notes: [E4]
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}

  - name: fm_electric_piano
    patch: fm_electric_piano
    set: {brightness: 0.5, tine: 0.5, decay: 6, release: 0.2, gain: 1}
    notes: [E4]
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}

  - name: fm_horn
    patch: fm_horn
    set: {gain: 1, release: 0.05, sustain: 1, damper: 0}
    notes: [E4]
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}

  - name: fm_oboe
    patch: fm_oboe
    set: {gain: 1, release: 0.08, sustain: 1, damper: 0}
    notes: [E4]
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}

  - name: guitar
    patch: guitar
    set: {string: auto, position: 0.17, mute: 0, glide: 10, decay: 5.5, body: 1, level: 0}
    notes: [E4]
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}
      - {output: 1, peak: {min: 0.001}}

  - name: guitar, string 1
    patch: guitar
    set: {string: 1}
    notes: [E4]
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}

  - name: guitar, string 2
    patch: guitar
    set: {string: 2}
    notes: [E4]
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}

  - name: guitar, string 3
    patch: guitar
    set: {string: 3}
    notes: [E4]
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}

  - name: guitar, string 4
    patch: guitar
    set: {string: 4}
    notes: [E4]
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}

  - name: guitar, string 5
    patch: guitar
    set: {string: 5}
    notes: [E4]
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}

  - name: guitar, string 6
    patch: guitar
    set: {string: 6}
    notes: [E4]
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}

  - name: guitar, string channel
    patch: guitar
    set: {string: channel}
    notes: [E4]
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}

  - name: morph
    patch: morph
    set: {alpha: 0.5, plucked: steel, curve: even, gain: 0}
    notes: [E4]
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}
      - {output: 1, peak: {min: 0.001}}

  - name: morph, plucked nylon
    patch: morph
    set: {plucked: nylon}
    notes: [E4]
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}

  - name: morph, curve linear
    patch: morph
    set: {curve: linear}
    notes: [E4]
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}

  - name: piano
    patch: piano
    set: {hardness: 1, detune: 0.6, sustain: 1, soft: 0, board: 0.5, width: 0.5, gain: 0}
    notes: [E4]
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}
      - {output: 1, peak: {min: 0.001}}

  - name: pluck
    patch: pluck
    set: {decay: 4, brightness: 0.5, position: 0.18, release: 0.15, level: 0}
    notes: [E4]
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}
      - {output: 1, peak: {min: 0.001}}

  - name: sympathetic
    patch: sympathetic
    set: {root: 48, decay: 5, corner: 2500, wet: 0.3, dry: 0.7}
    input: noise
    length: 0.1s
    expect:
      - {output: 0, peak: {min: 0.001}}
      - {output: 1, peak: {min: 0.001}}
