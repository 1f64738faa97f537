# Every released part, as the release played it.
format: 1
cases:
  - name: bridge_filter, by default
    patch: |
      format: 1
      nodes:
        part: {type: parts/bridge_filter.yaml, in: input}
      out: [part]
    input: noise
    length: 1200
    expect:
      - {rms: 0.5147368, within: 9.6e-6}
      - {samples: [0.1593036, 0.6181794, -0.4026275], from: 400, within: 9.6e-6}
      - {samples: [0.3644954, 0.2720272, 0.5936846], from: 1197, within: 9.6e-6}

  - name: bridge_filter, with every input
    patch: |
      format: 1
      nodes:
        part: {type: parts/bridge_filter.yaml, in: input, loss: 0.5, initial: 0.3}
      out: [part]
    input: noise
    length: 6
    expect:
      - {rms: 0.4439159, within: 9.0e-6}
      - {samples: [0.2952364, 0.1459636, 0.4928758], within: 9.0e-6}
      - {samples: [0.9026034, -0.08478421, -0.09534332], from: 3, within: 9.0e-6}

  - name: fm_operator, by default
    patch: |
      format: 1
      nodes:
        part: {type: parts/fm_operator.yaml, freq: 443}
      out: [part]
    length: 1200
    expect:
      - {rms: 0.6561874, within: 3.2e-5}
      - {samples: [-0.93358, -0.9527803, -0.9687777], from: 400, within: 3.2e-5}
      - {samples: [0.2929139, 0.3478356, 0.4015879], from: 1197, within: 3.2e-5}

  - name: fm_operator, with every input
    patch: |
      format: 1
      voice:
        nodes:
          part: {type: parts/fm_operator.yaml, freq: 221, ratio: 2, phase: 0.1 * input, feedback: 0.5,
                 level: 0.7, gate: note.gate, attack: 0.002, decay: 0.01, sustain: 0.5, release: 0.03,
                 curve: 3}
        out: [part]
      out:
        - voice[0]
    notes: ["57:100:0:0.02"]
    input: noise
    length: 1200
    expect:
      - {rms: 0.2837264, within: 2.2e-5}
      - {samples: [-0.3286897, -0.3115298, -0.3174341], from: 400, within: 2.2e-5}
      - {samples: [0.03743789, 0.05814023, 0.05610178], from: 1197, within: 2.2e-5}

  - name: gliding_loop, by default
    patch: |
      format: 1
      voice:
        nodes:
          part: {type: parts/gliding_loop.yaml, cells: 100}
        out: [part]
      out:
        - voice[0]
    notes: ["57:100:0:0.02"]
    length: 1200
    expect:
      - {rms: 0.9414859, within: 6.4e-5}
      - {samples: [1.987776, 1.986782, 1.985291], from: 400, within: 6.4e-5}
      - {samples: [1.502077, 1.787769, 1.912554], from: 1197, within: 6.4e-5}

  - name: gliding_loop, with every input
    patch: |
      format: 1
      voice:
        nodes:
          part: {type: parts/gliding_loop.yaml, cells: 100, position: 0.3, softness: 0.5, glide: 20,
                 gain: 0.99, damper: 0.8, palm_pole: 0.3}
        out: [part]
      out:
        - voice[0]
    notes: ["57:100:0:0.02"]
    length: 1200
    expect:
      - {rms: 0.8914279, within: 5.6e-5}
      - {samples: [1.625505, 1.626661, 1.593373], from: 400, within: 5.6e-5}
      - {samples: [1.459652, 1.407024, 1.357371], from: 1197, within: 5.6e-5}

  - name: guitar_body, by default
    patch: |
      format: 1
      nodes:
        part: {type: parts/guitar_body.yaml, in: input}
      out: [part]
    input: noise
    length: 1200
    expect:
      - {rms: 0.6926139, within: 1.7e-5}
      - {samples: [0.9995372, -0.2024668, -0.7535842], from: 400, within: 1.7e-5}
      - {samples: [0.5570936, 1.024786, 0.2041195], from: 1197, within: 1.7e-5}

  - name: guitar_body, with every input
    patch: |
      format: 1
      nodes:
        part: {type: parts/guitar_body.yaml, in: input, depth: 0.4}
      out: [part]
    input: noise
    length: 1200
    expect:
      - {rms: 0.6062867, within: 1.2e-5}
      - {samples: [0.7908692, -0.3772442, -0.7604135], from: 400, within: 1.2e-5}
      - {samples: [0.36162, 0.7854584, -0.0253258], from: 1197, within: 1.2e-5}

  - name: normalised_allpass
    patch: |
      format: 1
      nodes:
        part: {type: parts/normalised_allpass.yaml, in: input, delay: 0.7, freq: 2000, initial: 0.2}
      out: [part.out, part.energy]
    input: noise
    length: 1200
    expect:
      - {output: 0, rms: 0.5695199, within: 1.3e-5}
      - {output: 0, samples: [0.3951953, 0.5549167, -0.6771662], from: 400, within: 1.3e-5}
      - {output: 0, samples: [0.185581, 0.3319138, 0.57237], from: 1197, within: 1.3e-5}
      - {output: 1, rms: 0.4386341, within: 1.3e-5}
      - {output: 1, samples: [0.07518091, 0.4157484, 0.3079674], from: 400, within: 1.3e-5}
      - {output: 1, samples: [0.02065666, 0.04781071, 0.368341], from: 1197, within: 1.3e-5}

  - name: plucked_triangle
    patch: |
      format: 1
      voice:
        nodes:
          part: {type: parts/plucked_triangle.yaml, height_mm: 4, g: 120}
        out: [part.freq, part.period, part.apex, part.rise, part.fall, part.shortening]
      out:
        - voice[0]
        - voice[1]
        - voice[2]
        - voice[3]
        - voice[4]
        - voice[5]
    notes: ["57:100:0:0.02"]
    length: 400
    expect:
      - {output: 0, value: 220, within: 2.2e-3}
      - {output: 1, rms: 218.1818, within: 2.2e-3}
      - {output: 1, samples: [218.1818, 218.1818, 218.1818], from: 133, within: 2.2e-3}
      - {output: 1, samples: [218.1818, 218.1818, 218.1818], from: 397, within: 2.2e-3}
      - {output: 2, rms: 21.81818, within: 2.2e-4}
      - {output: 2, samples: [21.81818, 21.81818, 21.81818], from: 133, within: 2.2e-4}
      - {output: 2, samples: [21.81818, 21.81818, 21.81818], from: 397, within: 2.2e-4}
      - {output: 3, rms: 0.0308642, within: 3.1e-7}
      - {output: 3, samples: [0.0308642, 0.0308642, 0.0308642], from: 133, within: 3.1e-7}
      - {output: 3, samples: [0.0308642, 0.0308642, 0.0308642], from: 397, within: 3.1e-7}
      - {output: 4, rms: 0.007716049, within: 7.7e-8}
      - {output: 4, samples: [-0.007716049, -0.007716049, -0.007716049], from: 133, within: 7.7e-8}
      - {output: 4, samples: [-0.007716049, -0.007716049, -0.007716049], from: 397, within: 7.7e-8}
      - {output: 5, rms: 0.7752473, within: 7.8e-6}
      - {output: 5, samples: [0.7752473, 0.7752473, 0.7752473], from: 133, within: 7.8e-6}
      - {output: 5, samples: [0.7752473, 0.7752473, 0.7752473], from: 397, within: 7.8e-6}

  - name: soundboard, by default
    patch: |
      format: 1
      nodes:
        part: {type: parts/soundboard.yaml, left: input, right: 0}
      out: [part.left, part.right]
    input: noise
    length: 4800
    expect:
      - {output: 0, rms: 0.2009547, within: 6.8e-6}
      - {output: 0, samples: [-0.005637107, -0.009203106, -0.02059342], from: 1600, within: 6.8e-6}
      - {output: 0, samples: [-0.07175213, -0.1802828, -0.2762846], from: 4797, within: 6.8e-6}
      - {output: 1, rms: 0.04592025, within: 1.6e-6}
      - {output: 1, samples: [0.03203985, 0.0145799, -0.0005730361], from: 1600, within: 1.6e-6}
      - {output: 1, samples: [-0.002956711, 0.02044395, 0.0379901], from: 4797, within: 1.6e-6}

  - name: soundboard, with every input
    patch: |
      format: 1
      nodes:
        part: {type: parts/soundboard.yaml, left: 0, right: input, ring: 0.5, decay: 0.2,
               lowest: 100, highest: 2000}
      out: [part.left, part.right]
    input: noise
    length: 4800
    expect:
      - {output: 0, rms: 0.05944021, within: 2.5e-6}
      - {output: 0, samples: [0.002628095, 0.006127087, 0.006433665], from: 1600, within: 2.5e-6}
      - {output: 0, samples: [0.04140485, 0.02698624, 0.01859355], from: 4797, within: 2.5e-6}
      - {output: 1, rms: 0.1666308, within: 6.2e-6}
      - {output: 1, samples: [0.1479606, 0.1448918, 0.1361228], from: 1600, within: 6.2e-6}
      - {output: 1, samples: [0.1804121, 0.1204452, 0.05231634], from: 4797, within: 6.2e-6}

  - name: string_loop, by default
    patch: |
      format: 1
      nodes:
        part: {type: parts/string_loop.yaml, cells: 100}
      out: [part]
    length: 1200
    expect:
      - {rms: 0.2840919, within: 5.0e-6}
      - {samples: [-0.07455112, -0.02796288, 0.01238793], from: 400, within: 5.0e-6}
      - {samples: [-0.4064332, -0.3644477, -0.3175364], from: 1197, within: 5.0e-6}

  - name: string_loop, slope
    patch: |
      format: 1
      nodes:
        part: {type: parts/string_loop.yaml, cells: 100, position: 0.3, excitation: slope}
      out: [part]
    length: 1200
    expect:
      - {rms: 0.3113336, within: 5.0e-6}
      - {samples: [0.4658825, 0.4035081, 0.4031356], from: 400, within: 5.0e-6}
      - {samples: [0.4891146, 0.4891146, 0.4891146], from: 1197, within: 5.0e-6}

  - name: string_loop, noise
    patch: |
      format: 1
      nodes:
        part: {type: parts/string_loop.yaml, cells: 100, position: 0.3, excitation: noise}
      out: [part]
    length: 1200
    expect:
      - {rms: 0.1812805, within: 4.9e-6}
      - {samples: [-0.07859766, -0.002666303, 0.1162922], from: 400, within: 4.9e-6}
      - {samples: [0.1396092, 0.2067439, 0.2568158], from: 1197, within: 4.9e-6}

  - name: struck_string, by default
    patch: |
      format: 1
      nodes:
        part: {type: parts/struck_string.yaml, length: 0.62, radius: 0.0005, density: 8070,
               tension: 667, young: 2e11, b1: 0.5, b3: 6e-9, velocity: 4, exponent: 2.5}
      out: [part]
    length: 1200
    expect:
      - {rms: 0.001044838, within: 1.8e-8}
      - {samples: [-3.701706e-5, -1.948194e-5, -6.877019e-7], from: 400, within: 1.8e-8}
      - {samples: [0.001731839, 0.00174679, 0.001759592], from: 1197, within: 1.8e-8}

  - name: struck_string, with every input
    patch: |
      format: 1
      nodes:
        part: {type: parts/struck_string.yaml, length: 0.62, radius: 0.0005, density: 8070,
               tension: 667, young: 2e11, b1: 0.5, b3: 6e-9, velocity: 4, exponent: 2.5, tune: 262,
               max_intervals: 50, stiffness: 2e9, contact: 0.5}
      out: [part]
    length: 1200
    expect:
      - {rms: 0.0009671111, within: 1.8e-8}
      - {samples: [-2.727563e-6, 2.606234e-6, 3.681845e-6], from: 400, within: 1.8e-8}
      - {samples: [0.001725964, 0.001728271, 0.001728198], from: 1197, within: 1.8e-8}

  - name: sympathetic_string, by default
    patch: |
      format: 1
      nodes:
        part: {type: parts/sympathetic_string.yaml, in: input, key: 69}
      out: [part]
    input: noise
    length: 1200
    expect:
      - {rms: 0.08720488, within: 3.1e-6}
      - {samples: [-0.05743551, -0.01219309, 0.03983597], from: 400, within: 3.1e-6}
      - {samples: [0.06362294, 0.2553173, 0.2398326], from: 1197, within: 3.1e-6}

  - name: sympathetic_string, with every input
    patch: |
      format: 1
      nodes:
        part: {type: parts/sympathetic_string.yaml, in: input, key: 69, decay: 1, corner: 900}
      out: [part]
    input: noise
    length: 1200
    expect:
      - {rms: 0.09801687, within: 3.1e-6}
      - {samples: [-0.0519475, 0.004236177, 0.02640749], from: 400, within: 3.1e-6}
      - {samples: [0.196379, 0.167644, 0.06029151], from: 1197, within: 3.1e-6}

  - name: unison
    patch: |
      format: 1
      nodes:
        part: {type: parts/unison.yaml, freq: 262, length: 0.62, tension: 667, inharmonicity: 3e-4,
               detune: 2, prompt_loss: 4, after_loss: 0.3, b3: 4.5e-9, position: 0.127, velocity: 2,
               mass: 0.003, hardness: 140, exponent: 2.5}
      out: [part.prompt, part.after, part.blow]
    length: 1200
    expect:
      - {output: 0, rms: 2.586316, within: 6.9e-5}
      - {output: 0, samples: [0.0242747, -0.01574877, -0.05761229], from: 400, within: 6.9e-5}
      - {output: 0, samples: [4.819324, 4.514416, 4.224386], from: 1197, within: 6.9e-5}
      - {output: 1, rms: 2.698217, within: 7.1e-5}
      - {output: 1, samples: [0.01634004, -0.02514965, -0.06359376], from: 400, within: 7.1e-5}
      - {output: 1, samples: [5.091766, 4.770391, 4.468505], from: 1197, within: 7.1e-5}
      - {output: 2, rms: 1.557068, within: 9.1e-5}

  - name: waveguide, by default
    patch: |
      format: 1
      nodes:
        part: {type: parts/waveguide.yaml, in: input, freq: 443}
      out: [part]
    input: noise
    length: 1200
    expect:
      - {rms: 1.159535, within: 4.0e-5}
      - {samples: [0.728579, -0.139721, 0.07406998], from: 400, within: 4.0e-5}
      - {samples: [0.9323954, 0.3549204, -2.123965], from: 1197, within: 4.0e-5}

  - name: waveguide, with every input
    patch: |
      format: 1
      nodes:
        part: {type: parts/waveguide.yaml, in: input, freq: 443, decay: 0.5, corner: 900,
               damping: 0.9}
      out: [part]
    input: noise
    length: 1200
    expect:
      - {rms: 0.692633, within: 1.9e-5}
      - {samples: [0.7757785, -0.3726128, -0.7160626], from: 400, within: 1.9e-5}
      - {samples: [0.5235422, 0.467308, -0.6322559], from: 1197, within: 1.9e-5}
