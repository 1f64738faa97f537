# Every feature of patch format 1, as the release played it.
format: 1
cases:
  - name: Arithmetic, of signals
    patch: |
      format: 1
      let: {x: input}
      out:
        - 1 + 2 * x - x / 4
        - -x^2 + 2^x
        - x % 0.75 + 2 * mod(x, -0.5)
        - pow(abs(x), 1.5) + pi
    input: {samples: [-1.6, -0.3, 0, 0.4, 2.7]}
    length: 5
    expect:
      - {output: 0, samples: [-1.8, 0.475, 1, 1.7, 5.725], within: 5.7e-5}
      - {output: 1, samples: [-2.230123, 0.7222524, 1, 1.159508, -0.7919812], within: 2.2e-5}
      - {output: 2, samples: [0.4499999, -0.15, 0, 0.2, -0.1499999], within: 4.5e-6}
      - {output: 3, samples: [5.165451, 3.30591, 3.141593, 3.394575, 7.578146], within: 7.6e-5}

  - name: Arithmetic, of constants and controls
    patch: |
      format: 1
      params:
        p: {default: 0.4}
        c: {default: -1.6, fixed: true}
      out:
        - "1 * (1 + 2 * p - p / 4) + 2 * (-p^2 + 2^p) + 3 * (p % 0.75 + 2 * mod(p, -0.5)) + 4 *
           (pow(abs(p), 1.5) + pi)"
        - "1 * (1 + 2 * c - c / 4) + 2 * (-c^2 + 2^c) + 3 * (c % 0.75 + 2 * mod(c, -0.5)) + 4 *
           (pow(abs(c), 1.5) + pi)"
    length: 1
    expect:
      - {output: 0, samples: [18.19731], within: 1.8e-4}
      - {output: 1, samples: [15.75155], within: 1.6e-4}

  - name: Logic, of signals
    patch: |
      format: 1
      let: {x: input}
      out:
        - (x < 0) + 2 * (x <= 0) + 4 * (x > 0) + 8 * (x >= 0)
        - (x == 0) + 2 * (x != 0)
        - (x > 0 and x < 1 or not x) + 2 * (x > 0 && x < 1 || !x)
        - "x > 0 ? 2 : if(x, 3, 4)"
    input: {samples: [-1.6, -0.3, 0, 0.4, 2.7]}
    length: 5
    expect:
      - {output: 0, samples: [3, 3, 10, 12, 12], within: 1.2e-4}
      - {output: 1, samples: [2, 2, 1, 2, 2], within: 2.0e-5}
      - {output: 2, samples: [0, 0, 3, 3, 0], within: 3.0e-5}
      - {output: 3, samples: [3, 3, 4, 2, 2], within: 4.0e-5}

  - name: Logic, of constants and controls
    patch: |
      format: 1
      params:
        p: {default: 0.4}
        c: {default: -1.6, fixed: true}
      out:
        - "1 * ((p < 0) + 2 * (p <= 0) + 4 * (p > 0) + 8 * (p >= 0)) + 2 * ((p == 0) + 2 * (p !=
           0)) + 3 * ((p > 0 and p < 1 or not p) + 2 * (p > 0 && p < 1 || !p)) + 4 * (p > 0 ? 2 : if(p,
           3, 4))"
        - "1 * ((c < 0) + 2 * (c <= 0) + 4 * (c > 0) + 8 * (c >= 0)) + 2 * ((c == 0) + 2 * (c !=
           0)) + 3 * ((c > 0 and c < 1 or not c) + 2 * (c > 0 && c < 1 || !c)) + 4 * (c > 0 ? 2 : if(c,
           3, 4))"
    length: 1
    expect:
      - {output: 0, samples: [33], within: 3.3e-4}
      - {output: 1, samples: [19], within: 1.9e-4}

  - name: Ranges, of signals
    patch: |
      format: 1
      let: {x: input}
      out:
        - min(x, 1, 0.5) + 2 * max(x, -1, -0.5)
        - clamp(x, -1, 1) + mix(2, 5, x)
        - sign(x) + 2 * floor(x) + 4 * ceil(x) + 8 * round(x)
    input: {samples: [-1.6, -0.3, 0, 0.4, 2.7]}
    length: 5
    expect:
      - {output: 0, samples: [-2.6, -0.9, 0, 1.2, 5.9], within: 5.9e-5}
      - {output: 1, samples: [-3.8, 0.7999999, 2, 3.6, 11.1], within: 1.1e-4}
      - {output: 2, samples: [-25, -3, 0, 5, 41], within: 4.1e-4}

  - name: Ranges, of constants and controls
    patch: |
      format: 1
      params:
        p: {default: 0.4}
        c: {default: -1.6, fixed: true}
      out:
        - "1 * (min(p, 1, 0.5) + 2 * max(p, -1, -0.5)) + 2 * (clamp(p, -1, 1) + mix(2, 5, p)) +
           3 * (sign(p) + 2 * floor(p) + 4 * ceil(p) + 8 * round(p))"
        - "1 * (min(c, 1, 0.5) + 2 * max(c, -1, -0.5)) + 2 * (clamp(c, -1, 1) + mix(2, 5, c)) +
           3 * (sign(c) + 2 * floor(c) + 4 * ceil(c) + 8 * round(c))"
    length: 1
    expect:
      - {output: 0, samples: [23.4], within: 2.3e-4}
      - {output: 1, samples: [-85.2], within: 8.5e-4}

  - name: Powers, of signals
    patch: |
      format: 1
      let: {x: input}
      out:
        - sqrt(x + 2) + exp(x)
        - log(x + 2) + 2 * log2(x + 2) + 4 * log10(x + 2)
        - db(6 * x) + key_freq(12 * x) / 8
    input: {samples: [-1.6, -0.3, 0, 0.4, 2.7]}
    length: 5
    expect:
      - {output: 0, samples: [0.834352, 2.044659, 2.414214, 3.041018, 17.04768], within: 1.7e-4}
      - {output: 1, samples: [-5.151907, 2.983493, 3.897267, 4.922383, 8.701276], within: 8.7e-5}
      - {output: 2, samples: [0.6682571, 1.642932, 2.021975, 2.666761, 13.09736], within: 1.3e-4}

  - name: Powers, of constants and controls
    patch: |
      format: 1
      params:
        p: {default: 0.4}
        c: {default: -1.6, fixed: true}
      out:
        - "1 * (sqrt(p + 2) + exp(p)) + 2 * (log(p + 2) + 2 * log2(p + 2) + 4 * log10(p + 2)) +
           3 * (db(6 * p) + key_freq(12 * p) / 8)"
        - "1 * (sqrt(c + 2) + exp(c)) + 2 * (log(c + 2) + 2 * log2(c + 2) + 4 * log10(c + 2)) +
           3 * (db(6 * c) + key_freq(12 * c) / 8)"
    length: 1
    expect:
      - {output: 0, samples: [20.88606], within: 2.1e-4}
      - {output: 1, samples: [-7.464691], within: 7.5e-5}

  - name: Angles, of signals
    patch: |
      format: 1
      let: {x: input}
      out:
        - sin(x) + 2 * cos(x) + 4 * tan(x / 2)
        - asin(x / 3) + 3 * acos(x / 3)
        - atan(x) + 2 * atan2(x, -1)
        - sinh(x) + 2 * cosh(x) + 4 * tanh(x)
    input: {samples: [-1.6, -0.3, 0, 0.4, 2.7]}
    length: 5
    expect:
      - {output: 0, samples: [-5.176527, 1.010612, 2, 3.04238, 16.44012], within: 1.6e-4}
      - {output: 1, samples: [5.837461, 4.912724, 4.712389, 4.444926, 2.47285], within: 5.8e-5}
      - {output: 2, samples: [-5.270988, -5.991728, 6.283186, 5.902679, 5.067095], within: 6.3e-5}
      - {output: 3, samples: [-0.9073129, 0.6209064, 2, 4.092693, 26.31723], within: 2.6e-4}

  - name: Angles, of constants and controls
    patch: |
      format: 1
      params:
        p: {default: 0.4}
        c: {default: -1.6, fixed: true}
      out:
        - "1 * (sin(p) + 2 * cos(p) + 4 * tan(p / 2)) + 2 * (asin(p / 3) + 3 * acos(p / 3)) + 3
           * (atan(p) + 2 * atan2(p, -1)) + 4 * (sinh(p) + 2 * cosh(p) + 4 * tanh(p))"
        - "1 * (sin(c) + 2 * cos(c) + 4 * tan(c / 2)) + 2 * (asin(c / 3) + 3 * acos(c / 3)) + 3
           * (atan(c) + 2 * atan2(c, -1)) + 4 * (sinh(c) + 2 * cosh(c) + 4 * tanh(c))"
    length: 1
    expect:
      - {output: 0, samples: [46.01104], within: 4.6e-4}
      - {output: 1, samples: [-12.94382], within: 1.3e-4}

  - name: Tables
    patch: |
      format: 1
      let:
        steps: [3, 5, 9]
        curve: [[-1, 2], [0, 4], [2, -1]]
      params:
        p: {default: 0, smooth: 0}
      out:
        - steps[p]
        - lookup(steps, p)
        - lookup(curve, p)
    set: {p: {changes: [[0, -2], [1, 0.5], [2, 1.25], [3, 7]]}}
    length: 4
    expect:
      - {output: 0, samples: [3, 3, 5, 9], within: 9.0e-5}
      - {output: 1, samples: [3, 4, 6, 9], within: 9.0e-5}
      - {output: 2, samples: [2, 2.75, 0.875, -1], within: 2.8e-5}

  - name: Names that hide given ones, YAML anchors, and the keys that are only text
    patch: |
      format: 1
      name: Names
      doc: Text
      tail: 0.5
      let: {rate: &three 3, pi: *three, input: 2}
      out: rate * pi + input
    length: 1
    expect:
      - {samples: [11], within: 1.1e-4}

  - name: Parameters
    patch: |
      format: 1
      params:
        glides: {default: 1, min: 0, max: 4, unit: V, doc: Takes the default time}
        quick: {default: 1, min: 0.1, max: 4, scale: log, smooth: 0.012, momentary: true}
        steps: {default: 1, min: 1, max: 9, step: 2}
        word: {choices: [low, mid, high], default: mid}
        bank: {file: files/bank}
      nodes:
        loop: {type: clip_loop, bank: bank, clip: word}
      out: [glides, quick, steps, loop]
    set:
      glides: {changes: [[0, 1], [100, 3]]}
      quick: {changes: [[0, 1], [100, 3]]}
      steps: 5.6
      word: high
    length: 1200
    expect:
      - {output: 0, rms: 2.145402, within: 3.0e-5}
      - {output: 0, samples: [1.627083, 1.629167, 1.63125], from: 400, within: 3.0e-5}
      - {output: 0, samples: [3, 3, 3], from: 1197, within: 3.0e-5}
      - {output: 1, rms: 2.468947, within: 3.0e-5}
      - {output: 1, samples: [2.045139, 2.048611, 2.052084], from: 400, within: 3.0e-5}
      - {output: 1, samples: [3, 3, 3], from: 1197, within: 3.0e-5}
      - {output: 2, value: 5, within: 5.0e-5}
      - {output: 3, rms: 0.1529956, within: 3.7e-6}
      - {output: 3, samples: [-0.0837838, 0.0009495927, 0.08563014], from: 400, within: 3.7e-6}
      - {output: 3, samples: [-0.3343849, -0.3650903, -0.2283518], from: 1197, within: 3.7e-6}

  - name: A song, its controllers and the names of a note
    patch: |
      format: 1
      params:
        wheel: {default: 1, min: 1, max: 100, scale: log, cc: 1, smooth: 0}
      voice:
        out:
          - note.key + note.channel / 16
          - note.freq
          - note.velocity * note.gate
          - note.pressure + 2 * note.timbre
          - note.pan + 2 * note.pedal
      out:
        - voice[0]
        - voice[1]
        - voice[2]
        - voice[3]
        - voice[4]
        - wheel
    song: files/song.mid
    length: 1100
    expect:
      - {output: 0, rms: 115.9064, within: 1.3e-3}
      - {output: 0, samples: [127.1875, 127.1875, 127.1875], from: 366, within: 1.3e-3}
      - {output: 0, samples: [127.1875, 127.1875, 127.1875], from: 1097, within: 1.3e-3}
      - {output: 1, rms: 590.7138, within: 6.5e-3}
      - {output: 1, samples: [653.621, 653.621, 653.621], from: 366, within: 6.5e-3}
      - {output: 1, samples: [653.621, 653.621, 653.621], from: 1097, within: 6.5e-3}
      - {output: 2, rms: 1.095541, within: 1.2e-5}
      - {output: 2, samples: [1.181102, 1.181102, 1.181102], from: 366, within: 1.2e-5}
      - {output: 2, samples: [1.181102, 1.181102, 1.181102], from: 1097, within: 1.2e-5}
      - {output: 3, rms: 2.777823, within: 3.0e-5}
      - {output: 3, samples: [2.965129, 2.965129, 2.965129], from: 366, within: 3.0e-5}
      - {output: 3, samples: [2.965129, 2.965129, 2.965129], from: 1097, within: 3.0e-5}
      - {output: 4, rms: 1.16935, within: 1.5e-5}
      - {output: 4, samples: [-0.5079365, -0.5079365, -0.5079365], from: 366, within: 1.5e-5}
      - {output: 4, samples: [1.492063, 1.492063, 1.492063], from: 1097, within: 1.5e-5}
      - {output: 5, rms: 37.56671, within: 3.8e-4}
      - {output: 5, samples: [37.56671, 37.56671, 37.56671], from: 366, within: 3.8e-4}
      - {output: 5, samples: [37.56671, 37.56671, 37.56671], from: 1097, within: 3.8e-4}

  - name: Random numbers, and latch
    patch: |
      format: 1
      params:
        p: {default: 1, smooth: 0}
      voice:
        out: {held: latch(p), random: note.random}
      out: [voice.held, voice.random]
    set: {p: {changes: [[0, 2], [100, 5]]}}
    notes: ["60:100:0", "64:100:0.01"]
    length: 1200
    expect:
      - {output: 0, rms: 5.567764, within: 7.0e-5}
      - {output: 0, samples: [2, 2, 2], from: 400, within: 7.0e-5}
      - {output: 0, samples: [7, 7, 7], from: 1197, within: 7.0e-5}
      - {output: 1, rms: 0.7972645, within: 9.6e-6}
      - {output: 1, samples: [0.4406553, 0.4406553, 0.4406553], from: 400, within: 9.6e-6}
      - {output: 1, samples: [0.9643304, 0.9643304, 0.9643304], from: 1197, within: 9.6e-6}

  - name: A voice limit
    patch: |
      format: 1
      voice: {count: 2, out: note.key * note.gate}
      out: voice
    notes: ["60:100:0", "64:100:0.002", "67:100:0.006"]
    length: 1200
    expect:
      - {rms: 132.6442, within: 1.9e-3}
      - {samples: [162.75, 162.5, 162.25], from: 400, within: 1.9e-3}
      - {samples: [131, 131, 131], from: 1197, within: 1.9e-3}

  - name: Legato
    patch: |
      format: 1
      voice:
        count: 1
        legato: true
        nodes:
          level: {type: envelope, gate: note.gate, attack: 0.03}
        out: level * note.key
      out: voice
    notes: ["60:100:0", "72:100:0.005:0.01"]
    length: 1200
    expect:
      - {rms: 30.13987, within: 1.6e-3}
      - {samples: [20, 20.05, 20.1], from: 400, within: 1.6e-3}
      - {samples: [49.875, 49.91667, 49.95834], from: 1197, within: 1.6e-3}

  - name: Slots
    patch: |
      format: 1
      voice:
        count: 3
        assign: 10 * note.slot_held - note.slot - min(note.slot_age, 1)
        out: note.gate * note.key * 10^note.slot
      out: voice
    notes: ["1:100:0", "2:100:0.002", "3:100:0.015"]
    length: 1200
    expect:
      - {rms: 119.7481, within: 1.2e-3}
      - {samples: [120, 120, 120], from: 400, within: 1.2e-3}
      - {samples: [123, 123, 123], from: 1197, within: 1.2e-3}

  - name: Loops, long and short
    patch: |
      format: 1
      nodes:
        long: {type: delay_line, in: input + 0.5 * damp, length: floor(40 - damp.phase_delay)}
        damp: {type: loss_filter, in: long + 0.2 * short, pole: 0.3}
        short: {type: unit_delay, in: tanh(long - 0.7 * short)}
      out: {left: "long[0]", right: short.out}
    input: noise
    length: 1200
    expect:
      - {output: 0, rms: 0.6173819, within: 1.7e-5}
      - {output: 0, samples: [0.2586513, -0.1272216, 0.8428606], from: 400, within: 1.7e-5}
      - {output: 0, samples: [-0.6366608, -0.4746053, 0.5938986], from: 1197, within: 1.7e-5}
      - {output: 1, rms: 0.5180182, within: 9.7e-6}
      - {output: 1, samples: [-0.3644691, 0.4728848, -0.4286494], from: 400, within: 9.7e-6}
      - {output: 1, samples: [-0.3072187, -0.3982841, -0.1933418], from: 1197, within: 9.7e-6}

  - name: A loop that leaves the voices and comes back
    patch: |
      format: 1
      voice: {out: 0.3 * note.velocity * (input + room)}
      nodes:
        room: {type: delay_line, in: voice, length: 50}
      out: voice
    input: noise
    notes: [60, 64]
    length: 1200
    expect:
      - {rms: 0.3036465, within: 7.8e-6}
      - {samples: [0.1918161, 0.04675541, -0.3320472], from: 400, within: 7.8e-6}
      - {samples: [0.0791233, 0.1068551, -0.1862689], from: 1197, within: 7.8e-6}

  - name: Parts that take signals, parameters, words, tables and files
    patch: |
      format: 1
      let:
        swell: [[0, 0], [0.05, 1]]
      nodes:
        comb: {type: files/released_comb.yaml, input: input, length: 7}
        tone: {type: files/tone.yaml, in: comb.difference, shape: squared}
        shaped: {type: files/shaped.yaml, points: swell, bank: files/bank}
      out: [comb, tone, shaped]
    input: noise
    length: 1200
    expect:
      - {output: 0, rms: 0.7943404, within: 6.3e-5}
      - {output: 0, samples: [-0.09531265, -0.5113426, 0.05502176], from: 400, within: 6.3e-5}
      - {output: 0, samples: [-0.6639181, -0.133062, 0.4299529], from: 1197, within: 6.3e-5}
      - {output: 1, rms: 1.018381, within: 8.7e-5}
      - {output: 1, samples: [2.254918, 0.4209571, -0.6750701], from: 400, within: 8.7e-5}
      - {output: 1, samples: [1.198342, 1.462649, -0.7051852], from: 1197, within: 8.7e-5}
      - {output: 2, rms: 0.05916369, within: 5.9e-6}
      - {output: 2, samples: [-0.01062321, -0.01413108, -0.01707561], from: 400, within: 5.9e-6}
      - {output: 2, samples: [0.04359604, 0.02051651, 0], from: 1197, within: 5.9e-6}

  - name: A whole instrument as a part
    patch: |
      format: 1
      nodes:
        organ: {type: files/organ.yaml, level: 0.3}
      out: organ
    notes: [A4, 550Hz]
    length: 1200
    expect:
      - {rms: 0.292116, within: 1.9e-5}
      - {samples: [-0.4098075, -0.4363114, -0.4610544], from: 400, within: 1.9e-5}
      - {samples: [-0.3446081, -0.3313762, -0.3164917], from: 1197, within: 1.9e-5}

  - name: A clock of its own, linear at 2
    patch: |
      format: 1
      nodes:
        tone: {type: files/tone.yaml, in: input, freq: 443, speed: 2, resample: linear}
      out: [tone, tone.latency]
    input: noise
    length: 1200
    expect:
      - {output: 0, rms: 0.8988958, within: 6.3e-5}
      - {output: 0, samples: [-0.7594047, -0.2479778, -1.416161], from: 400, within: 6.3e-5}
      - {output: 0, samples: [0.6317574, 0.5960193, 1.057865], from: 1197, within: 6.3e-5}
      - {output: 1, value: 1, within: 3.2e-5}

  - name: A clock of its own, linear at 0.7
    patch: |
      format: 1
      nodes:
        tone: {type: files/tone.yaml, in: input, freq: 443, speed: 0.7, resample: linear}
      out: [tone, tone.latency]
    input: noise
    length: 1200
    expect:
      - {output: 0, rms: 0.792398, within: 5.8e-5}
      - {output: 0, samples: [-1.108806, -0.5113024, -0.7736651], from: 400, within: 5.8e-5}
      - {output: 0, samples: [0.7525003, 0.7393231, 0.6762489], from: 1197, within: 5.8e-5}
      - {output: 1, rms: 1.428571, within: 4.6e-5}
      - {output: 1, samples: [1.428572, 1.428572, 1.428572], from: 400, within: 4.6e-5}
      - {output: 1, samples: [1.428572, 1.428572, 1.428572], from: 1197, within: 4.6e-5}

  - name: A clock of its own, bandlimited at 2
    patch: |
      format: 1
      nodes:
        tone: {type: files/tone.yaml, in: input, freq: 443, speed: 2, resample: bandlimited}
      out: [tone, tone.latency]
    input: noise
    length: 1200
    expect:
      - {output: 0, rms: 0.8740585, within: 6.7e-5}
      - {output: 0, samples: [0.6936395, -0.6187313, 0.3125177], from: 400, within: 6.7e-5}
      - {output: 0, samples: [-1.141038, -1.26149, -1.417204], from: 1197, within: 6.7e-5}
      - {output: 1, value: 48, within: 1.5e-3}

  - name: A clock of its own, bandlimited at 1.5
    patch: |
      format: 1
      nodes:
        tone: {type: files/tone.yaml, in: input, freq: 443, speed: 1.5, resample: bandlimited}
      out: [tone, tone.latency]
    input: noise
    length: 1200
    expect:
      - {output: 0, rms: 0.8863674, within: 6.8e-5}
      - {output: 0, samples: [-0.4262928, -1.700609, -0.7276708], from: 400, within: 6.8e-5}
      - {output: 0, samples: [0.04054775, -0.05304639, -0.1859729], from: 1197, within: 6.8e-5}
      - {output: 1, value: 48, within: 1.5e-3}

  - name: A clock that a note sets
    patch: |
      format: 1
      voice:
        nodes:
          string: {type: parts/string_loop.yaml, cells: 50, speed: note.freq / 400}
        out: string
      out: voice
    notes: [A4, C5]
    length: 1200
    expect:
      - {rms: 0.3775263, within: 9.5e-6}
      - {samples: [-0.1052537, -0.1643723, -0.2234908], from: 400, within: 9.5e-6}
      - {samples: [0.3429562, 0.4968539, 0.6185122], from: 1197, within: 9.5e-6}
