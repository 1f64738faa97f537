# Every released node, as the release played it.
format: 1
cases:
  - name: clip_grains, at its default pace
    node: clip_grains
    inputs: {bank: files/bank, clip: 2}
    length: 3300
    expect:
      - {rms: 0.1653355, within: 5.0e-6}
      - {samples: [0.4893189, 0.4408569, 0.1859741], from: 3297, within: 5.0e-6}

  - name: clip_grains, with every input
    node: clip_grains
    inputs: {bank: files/bank, clip: 2, gain: 0.5, freq: 200, jitter: 0.5}
    length: 1200
    expect:
      - {rms: 0.2246294, within: 7.2e-6}
      - {samples: [-0.02513123, -0.01670837, 0.01112366], from: 400, within: 7.2e-6}
      - {samples: [-0.1036682, -0.3769379, -0.4704437], from: 1197, within: 7.2e-6}

  - name: clip_loop, by default
    node: clip_loop
    inputs: {bank: files/bank}
    length: 2400
    expect:
      - {rms: 0.2633605, within: 5.0e-6}
      - {samples: [-0.08078472, -0.03080411, 0.02063312], from: 800, within: 5.0e-6}
      - {samples: [0.1167908, 0.05487061, 0], from: 2397, within: 5.0e-6}

  - name: clip_loop, with every input
    node: clip_loop
    inputs: {bank: files/bank, clip: {changes: [[0, 1], [200, 2.1], [350, 2.5]]}, gain: 0.5,
             freq: 400, hysteresis: 0.25}
    length: 1200
    expect:
      - {rms: 0.1705359, within: 3.4e-6}
      - {samples: [0.0123805, 0.02602263, -0.01493432], from: 400, within: 3.4e-6}
      - {samples: [-0.2463226, -0.1620636, -0.002761841], from: 1197, within: 3.4e-6}

  - name: contact_time, by default
    node: contact_time
    length: 1200
    expect:
      - {output: time, samples: [0.002291667, 0.002291667, 0.002291667], from: 400, within: 2.3e-8}
      - {output: time, samples: [0.002291667, 0.002291667, 0.002291667], from: 1197, within: 2.3e-8}

  - name: contact_time, with every input
    node: contact_time
    inputs: {share: 0.5, velocity: 3, mass: 0.002, stiffness: 1e9, exponent: 2.3, length: 0.5,
             radius: 0.0004, density: 7800, tension: 400, young: 1e11, b1: 2, b3: 1e-8,
             position: 0.2, tune: 330, intervals: 40, max_intervals: 64}
    length: 1200
    expect:
      - {output: time, samples: [0.001197917, 0.001197917, 0.001197917], from: 400, within: 1.2e-8}
      - {output: time, samples: [0.001197917, 0.001197917, 0.001197917], from: 1197, within: 1.2e-8}

  - name: delay_line, whole
    node: delay_line
    inputs: {in: noise, length: 37.6}
    length: 1200
    expect:
      - {rms: 0.5613623, within: 1.0e-5}
      - {samples: [0.5639854, -0.01602724, -0.1002963], from: 400, within: 1.0e-5}
      - {samples: [0.6877974, -0.1528638, -0.2122802], from: 1197, within: 1.0e-5}

  - name: delay_line, with a moving length
    node: delay_line
    inputs: {in: noise, length: {sine: 100, level: 20}, max_length: 64}
    length: 1200
    expect:
      - {rms: 0.5176852, within: 1.0e-5}
      - {samples: [0.1741755, 0.7048027, -0.4473829], from: 400, within: 1.0e-5}
      - {samples: [0.3388418, 0.2481821, 0.6562751], from: 1197, within: 1.0e-5}

  - name: envelope, by default
    node: envelope
    inputs: {gate: {changes: [[0, 1], [600, 0]]}}
    length: 1200
    expect:
      - {rms: 0.8670926, within: 3.2e-5}
      - {samples: [1, 1, 1], from: 400, within: 3.2e-5}
      - {samples: [0.75125, 0.7508333, 0.7504166], from: 1197, within: 3.2e-5}

  - name: envelope, curved ADSR
    node: envelope
    inputs: {gate: {changes: [[0, 1], [900, 0]]}, attack: 0.004, decay: 0.01, sustain: 0.4,
             release: 0.02, curve: 4}
    length: 1200
    expect:
      - {rms: 0.5252216, within: 3.2e-5}
      - {samples: [0.4968003, 0.4959041, 0.4950152], from: 400, within: 3.2e-5}
      - {samples: [0.1107455, 0.1102541, 0.1097646], from: 1197, within: 3.2e-5}

  - name: envelope, gated by a signal
    node: envelope
    inputs: {gate: {sine: 70}, attack: 0.01, release: 0.01}
    length: 1200
    expect:
      - {rms: 0.4983818, within: 2.5e-5}
      - {samples: [0.6278906, 0.6264063, 0.6249219], from: 400, within: 2.5e-5}
      - {samples: [0.5022066, 0.5005969, 0.4989873], from: 1197, within: 2.5e-5}

  - name: envelope, looped points
    node: envelope
    inputs: {points: [[0, 0], [0.002, 1], [0.004, -0.5], [0.006, 1], [0.01, 0]], sustain_point: 3,
             loop_point: 1, stretch: 1.3}
    length: 1200
    expect:
      - {rms: 0.515523, within: 3.2e-5}
      - {samples: [0.6923077, 0.6802884, 0.6682692], from: 400, within: 3.2e-5}
      - {samples: [0.1129807, 0.1009614, 0.08894229], from: 1197, within: 3.2e-5}

  - name: fd_string, by default
    node: fd_string
    inputs: {force: impulse}
    length: 1200
    expect:
      - {output: out, rms: 2.397291e-6, within: 6.8e-11}
      - {output: out, samples: [8.431998e-7, 3.872687e-7, -2.724552e-7], from: 400, within: 6.8e-11}
      - {output: out, samples: [8.813552e-7, 2.716094e-7, 3.374317e-8], from: 1197, within: 6.8e-11}
      - {output: free, rms: 2.359023e-6, within: 8.2e-11}
      - {output: free, samples: [2.676901e-7, 3.080024e-7, -2.914148e-7], from: 400, within: 8.2e-11}
      - {output: free, samples: [9.019692e-7, 1.726777e-6, 1.732243e-6], from: 1197, within: 8.2e-11}
      - {output: bridge, rms: 0.05420757, within: 2.6e-6}
      - {output: bridge, samples: [-0.05931301, -0.08865894, -0.05637594], from: 400, within: 2.6e-6}
      - {output: bridge, samples: [0.009150985, -0.03473065, -0.07691573], from: 1197, within: 2.6e-6}
      - {output: compliance, value: 4.548161e-6, within: 4.5e-11}
      - {output: freq, value: 261.6625, within: 2.6e-3}
      - {output: inharmonicity, value: 0.0003779118, within: 3.8e-9}
      - {output: grid, value: 69, within: 6.9e-4}
      - {output: limit, value: 69.50624, within: 7.0e-4}

  - name: fd_string, with every input
    node: fd_string
    inputs: {force: impulse, length: 0.5, radius: 0.0004, density: 7800, tension: 400,
             young: 1e11, b1: 2, b3: 1e-8, position: 0.2, tune: 330, intervals: 40,
             max_intervals: 64, pickup: 0.4}
    length: 1200
    expect:
      - {output: out, rms: 4.974384e-6, within: 1.1e-10}
      - {output: out, samples: [-1.015303e-5, -9.838089e-6, -8.877945e-6], from: 400, within: 1.1e-10}
      - {output: out, samples: [6.727119e-6, 5.960895e-6, 4.930997e-6], from: 1197, within: 1.1e-10}
      - {output: bridge, rms: 0.05295631, within: 2.1e-6}
      - {output: bridge, samples: [0.01503374, 0.06122419, 0.0848119], from: 400, within: 2.1e-6}
      - {output: bridge, samples: [0.03541184, -0.01444921, -0.04992819], from: 1197, within: 2.1e-6}

  - name: filter, by default
    node: filter
    inputs: {in: noise}
    length: 1200
    expect:
      - {rms: 0.1100149, within: 4.0e-6}
      - {samples: [-0.08398861, -0.0756535, -0.07117122], from: 400, within: 4.0e-6}
      - {samples: [0.1547392, 0.1649764, 0.1764641], from: 1197, within: 4.0e-6}

  - name: filter, lowpass
    node: filter
    inputs: {in: noise, mode: lowpass, freq: 2000, q: 2, gain: 6, at: 700}
    length: 1200
    expect:
      - {rms: 0.2851131, within: 8.2e-6}
      - {samples: [-0.2021666, -0.08217978, 0.01365352], from: 400, within: 8.2e-6}
      - {samples: [0.1081499, 0.142788, 0.1868147], from: 1197, within: 8.2e-6}
      - {output: phase_delay, value: 2.134869, within: 2.1e-5}

  - name: filter, highpass
    node: filter
    inputs: {in: noise, mode: highpass, freq: 2000, q: 2, gain: 6, at: 700}
    length: 1200
    expect:
      - {rms: 0.6220651, within: 1.8e-5}
      - {samples: [0.6819546, -0.5958836, -0.8837369], from: 400, within: 1.8e-5}
      - {samples: [0.09143616, 0.4305319, -0.4108222], from: 1197, within: 1.8e-5}
      - {output: phase_delay, value: -32.15084, within: 3.2e-4}

  - name: filter, bandpass
    node: filter
    inputs: {in: noise, mode: bandpass, freq: 2000, q: 2, gain: 6, at: 700}
    length: 1200
    expect:
      - {rms: 0.1434901, within: 4.2e-6}
      - {samples: [0.2250147, 0.2306805, 0.1332826], from: 400, within: 4.2e-6}
      - {samples: [0.04859603, 0.08295523, 0.08425266], from: 1197, within: 4.2e-6}
      - {output: phase_delay, value: -15.00799, within: 1.5e-4}

  - name: filter, notch
    node: filter
    inputs: {in: noise, mode: notch, freq: 2000, q: 2, gain: 6, at: 700}
    length: 1200
    expect:
      - {rms: 0.5510813, within: 1.2e-5}
      - {samples: [0.479788, -0.6780634, -0.8700833], from: 400, within: 1.2e-5}
      - {samples: [0.199586, 0.5733198, -0.2240075], from: 1197, within: 1.2e-5}
      - {output: phase_delay, value: 2.134869, within: 2.1e-5}

  - name: filter, peak
    node: filter
    inputs: {in: noise, mode: peak, freq: 2000, q: 2, gain: 6, at: 700}
    length: 1200
    expect:
      - {rms: 0.6065636, within: 1.3e-5}
      - {samples: [0.9135227, -0.2280422, -0.5849073], from: 400, within: 1.3e-5}
      - {samples: [0.2573871, 0.6899658, -0.1028305], from: 1197, within: 1.3e-5}
      - {output: phase_delay, value: -1.457404, within: 1.5e-5}

  - name: filter, lowshelf
    node: filter
    inputs: {in: noise, mode: lowshelf, freq: 2000, q: 2, gain: 6, at: 700}
    length: 1200
    expect:
      - {rms: 0.6355066, within: 1.6e-5}
      - {samples: [0.5042298, -0.5867943, -0.8564397], from: 400, within: 1.6e-5}
      - {samples: [0.3596406, 0.811515, 0.0555388], from: 1197, within: 1.6e-5}
      - {output: phase_delay, value: 0.9364149, within: 9.4e-6}

  - name: filter, highshelf
    node: filter
    inputs: {in: noise, mode: highshelf, freq: 2000, q: 2, gain: 6, at: 700}
    length: 1200
    expect:
      - {rms: 1.158413, within: 2.8e-5}
      - {samples: [1.196123, -1.226319, -1.800074], from: 400, within: 2.8e-5}
      - {samples: [0.4334024, 1.139078, -0.5426117], from: 1197, within: 2.8e-5}
      - {output: phase_delay, value: -0.9364149, within: 9.4e-6}

  - name: filter, allpass
    node: filter
    inputs: {in: noise, mode: allpass, freq: 2000, q: 2, gain: 6, at: 700}
    length: 1200
    expect:
      - {rms: 0.569377, within: 1.5e-5}
      - {samples: [0.2547733, -0.9087439, -1.003366], from: 400, within: 1.5e-5}
      - {samples: [0.15099, 0.4903646, -0.3082602], from: 1197, within: 1.5e-5}
      - {output: phase_delay, value: 4.269738, within: 4.3e-5}

  - name: filter, swept
    node: filter
    inputs: {in: noise, freq: {sine: 19, level: 5000}}
    length: 1200
    expect:
      - {rms: 0.2263147, within: 7.4e-6}
      - {samples: [0.1110524, 0.1287089, 0.05907456], from: 400, within: 7.4e-6}
      - {samples: [0.1559007, 0.1628141, 0.1706833], from: 1197, within: 7.4e-6}

  - name: fractional_interpolator, by default
    node: fractional_interpolator
    inputs: {in: noise}
    length: 1200
    expect:
      - {rms: 0.5695204, within: 1.0e-5}
      - {samples: [0.1741755, 0.7048027, -0.4473829], from: 400, within: 1.0e-5}
      - {samples: [0.3388418, 0.2481821, 0.6562751], from: 1197, within: 1.0e-5}

  - name: fractional_interpolator, lagrange
    node: fractional_interpolator
    inputs: {in: noise, method: lagrange, delay: 1.3, freq: 3000}
    length: 1200
    expect:
      - {rms: 0.4888092, within: 1.1e-5}
      - {samples: [-0.1124127, 0.6586931, -0.07649399], from: 400, within: 1.1e-5}
      - {samples: [0.5923185, 0.2210273, 0.5827993], from: 1197, within: 1.1e-5}
      - {output: phase_delay, value: 1.299927, within: 1.3e-5}

  - name: fractional_interpolator, linear
    node: fractional_interpolator
    inputs: {in: noise, method: linear, delay: 0.3, freq: 3000}
    length: 1200
    expect:
      - {rms: 0.4411935, within: 9.9e-6}
      - {samples: [0.5456145, -0.1017272, -0.6499754], from: 400, within: 9.9e-6}
      - {samples: [0.27538, 0.5338472, 0.09905412], from: 1197, within: 9.9e-6}
      - {output: phase_delay, value: 0.2978155, within: 3.0e-6}

  - name: fractional_interpolator, allpass
    node: fractional_interpolator
    inputs: {in: noise, method: allpass, delay: 0.8, freq: 3000}
    length: 1200
    expect:
      - {rms: 0.5695025, within: 1.2e-5}
      - {samples: [0.3203983, 0.6177138, -0.6010246], from: 400, within: 1.2e-5}
      - {samples: [0.2463433, 0.2946804, 0.6069974], from: 1197, within: 1.2e-5}
      - {output: phase_delay, value: 0.8, within: 8.0e-6}

  - name: fractional_interpolator, moving
    node: fractional_interpolator
    inputs: {in: noise, delay: {sine: 19, level: 2}}
    length: 1200
    expect:
      - {rms: 0.5427609, within: 1.3e-5}
      - {samples: [-0.4434762, 0.4418451, 0.4004589], from: 400, within: 1.3e-5}
      - {samples: [0.0555147, 0.4727467, 0.347239], from: 1197, within: 1.3e-5}

  - name: hammer_contact, by default
    node: hammer_contact
    inputs: {free: 0, compliance: 1e-7}
    length: 45
    expect:
      - {output: force, rms: 7.81661, within: 1.3e-4}
      - {output: force, samples: [6.781822, 7.709184, 8.63405], from: 15, within: 1.3e-4}
      - {output: force, samples: [1.875287, 1.387674, 0.9818069], from: 42, within: 1.3e-4}

  - name: hammer_contact, with every input
    node: hammer_contact
    inputs: {free: 0, compliance: 1e-7, velocity: 3, mass: 0.002, stiffness: 1e9, exponent: 2.3,
             cutoff: 0.0004}
    length: 18
    expect:
      - {output: force, rms: 29.21362, within: 4.5e-4}
      - {output: force, samples: [12.57634, 17.28834, 22.4468], from: 6, within: 4.5e-4}
      - {output: force, samples: [44.57915, 42.71886, 39.54667], from: 15, within: 4.5e-4}

  - name: limiter, by default
    node: limiter
    inputs: {in: {noise: 2}}
    length: 1200
    expect:
      - {output: out, rms: 0.5338358, within: 9.3e-6}
      - {output: out, samples: [0.6591344, -0.4183943, -0.6890591], from: 400, within: 9.3e-6}
      - {output: out, samples: [0.2321009, 0.6137512, -0.1306993], from: 1197, within: 9.3e-6}
      - {output: gain, rms: 0.469468, within: 1.0e-5}
      - {output: gain, samples: [0.4676021, 0.4676021, 0.4676021], from: 400, within: 1.0e-5}
      - {output: gain, samples: [0.4676021, 0.4676021, 0.4676021], from: 1197, within: 1.0e-5}

  - name: limiter, with every input
    node: limiter
    inputs: {in: noise, ceiling: 0.5, release: 0.01, side: {impulse: 4}}
    length: 2400
    expect:
      - {output: out, rms: 0.1635093, within: 4.7e-6}
      - {output: out, samples: [0.06187271, 0.05234432, 0.07174888], from: 800, within: 4.7e-6}
      - {output: out, samples: [-0.3687405, 0.3050373, -0.2874167], from: 2397, within: 4.7e-6}
      - {output: gain, rms: 0.2819071, within: 5.0e-6}
      - {output: gain, samples: [0.1235196, 0.1235196, 0.1235196], from: 800, within: 5.0e-6}
      - {output: gain, samples: [0.4720661, 0.4720661, 0.4720661], from: 2397, within: 5.0e-6}

  - name: loss_filter, by default
    node: loss_filter
    inputs: {in: noise}
    length: 1200
    expect:
      - {rms: 0.5695347, within: 1.0e-5}
      - {samples: [0.7048027, -0.4473829, -0.7368007], from: 400, within: 1.0e-5}
      - {samples: [0.2481821, 0.6562751, -0.1397549], from: 1197, within: 1.0e-5}

  - name: loss_filter, with every input
    node: loss_filter
    inputs: {in: noise, gain: -0.9, pole: 0.6, freq: 800}
    length: 1200
    expect:
      - {rms: 0.2634307, within: 6.9e-6}
      - {samples: [-0.2513552, 0.01351999, 0.2787544], from: 400, within: 6.9e-6}
      - {samples: [-0.2913144, -0.4158523, -0.1981765], from: 1197, within: 6.9e-6}
      - {output: phase_delay, value: 1.473256, within: 1.5e-5}

  - name: mean_square, with every input
    node: mean_square
    inputs: {in: noise, length: 450, initial: 0.1}
    length: 1200
    expect:
      - {rms: 0.223843, within: 3.3e-6}
      - {samples: [0.1, 0.1, 0.1], from: 400, within: 3.3e-6}
      - {samples: [0.3300603, 0.3300587, 0.3300571], from: 1197, within: 3.3e-6}

  - name: noise, by default
    node: noise
    length: 1200
    expect:
      - {rms: 0.5662449, within: 1.0e-5}
      - {samples: [0.5795783, 0.1885088, -0.1498576], from: 400, within: 1.0e-5}
      - {samples: [0.5546768, 0.7586156, -0.1736922], from: 1197, within: 1.0e-5}

  - name: noise, with a level and a seed
    node: noise
    inputs: {level: {sine: 110}}
    seed: 9
    length: 1200
    expect:
      - {rms: 0.4068931, within: 9.9e-6}
      - {samples: [-0.1507193, 0.09886079, -0.09677673], from: 400, within: 9.9e-6}
      - {samples: [0.2115481, 0.7113422, -0.3167588], from: 1197, within: 9.9e-6}

  - name: pluck_shape, by default
    node: pluck_shape
    inputs: {length: 1250}
    length: 1200
    expect:
      - {output: displacement, rms: 0.2936561, within: 5.0e-6}
      - {output: displacement, samples: [0.225, 0.224, 0.223], from: 400, within: 5.0e-6}
      - {output: displacement, samples: [-0.212, -0.208, -0.204], from: 1197, within: 5.0e-6}
      - {output: slope, rms: 1.169268, within: 2.5e-5}
      - {output: slope, samples: [-0.6250012, -0.6250012, -0.6249919], from: 400, within: 2.5e-5}
      - {output: slope, samples: [2.500005, 2.499996, 2.500005], from: 1197, within: 2.5e-5}
      - {output: loading, value: 1, within: 1.0e-5}

  - name: pluck_shape, with a position
    node: pluck_shape
    inputs: {length: 1250.5, position: 0.4}
    length: 1200
    expect:
      - {output: displacement, rms: 0.2944368, within: 5.0e-6}
      - {output: displacement, samples: [0.3002132, 0.2988805, 0.2975477], from: 400, within: 5.0e-6}
      - {output: displacement, samples: [-0.1069572, -0.104958, -0.1029588], from: 1197, within: 5.0e-6}
      - {output: slope, rms: 1.009235, within: 1.3e-5}
      - {output: slope, samples: [-0.8333268, -0.8333268, -0.8333453], from: 400, within: 1.3e-5}
      - {output: slope, samples: [1.249999, 1.250004, 1.249999], from: 1197, within: 1.3e-5}

  - name: rails, by default
    node: rails
    inputs: {from_left: noise, from_right: step, cells: 20}
    length: 1200
    expect:
      - {output: to_right, rms: 0.5644351, within: 1.0e-5}
      - {output: to_right, samples: [0.3881078, 0.7612155, -0.04490469], from: 400, within: 1.0e-5}
      - {output: to_right, samples: [0.3779629, 0.3348284, -0.03608702], from: 1197, within: 1.0e-5}
      - {output: to_left, rms: 0.9916317, within: 1.0e-5}
      - {output: to_left, samples: [1, 1, 1], from: 400, within: 1.0e-5}
      - {output: to_left, samples: [1, 1, 1], from: 1197, within: 1.0e-5}
      - {output: energy, rms: 26.35768, within: 3.0e-4}
      - {output: energy, samples: [25.83786, 26.18399, 25.80469], from: 400, within: 3.0e-4}
      - {output: energy, samples: [26.68384, 26.60258, 26.92117], from: 1197, within: 3.0e-4}
      - {output: strain, rms: 0.4565848, within: 6.3e-6}
      - {output: strain, samples: [0.4341694, 0.4474518, 0.403313], from: 400, within: 6.3e-6}
      - {output: strain, samples: [0.5994668, 0.5943059, 0.6076501], from: 1197, within: 6.3e-6}

  - name: rails, with every input
    node: rails
    inputs: {from_left: 0.01, from_right: -0.02, cells: 60, max_cells: 64, advance: 0.1,
             apex: 12.5, left_slope: 0.4, right_slope: -0.1}
    length: 45
    expect:
      - {output: to_right, rms: 0.05303807, within: 1.4e-6}
      - {output: to_right, samples: [-0.05, -0.05, -0.05], from: 15, within: 1.4e-6}
      - {output: to_right, samples: [0.0314663, 0.08346704, 0.1353845], from: 42, within: 1.4e-6}
      - {output: to_left, rms: 0.1062287, within: 2.0e-6}
      - {output: to_left, samples: [-0.05, -0.05, -0.05], from: 15, within: 2.0e-6}
      - {output: to_left, samples: [-0.05, -0.04999999, -0.04999993], from: 42, within: 2.0e-6}
      - {output: energy, rms: 0.6821354, within: 1.2e-5}
      - {output: energy, samples: [0.640356, 0.6334782, 0.6266588], from: 15, within: 1.2e-5}
      - {output: energy, samples: [0.4720657, 0.4670504, 0.4550952], from: 42, within: 1.2e-5}
      - {output: strain, rms: 0.006514695, within: 1.9e-7}
      - {output: strain, samples: [0.003874055, 0.003742232, 0.003610894], from: 15, within: 1.9e-7}
      - {output: strain, samples: [0.002833196, 0.002844966, 0.002850744], from: 42, within: 1.9e-7}

  - name: scattering_junction, by default
    node: scattering_junction
    inputs: {from_left: noise}
    length: 1200
    expect:
      - {output: to_right, rms: 0.5695347, within: 1.0e-5}
      - {output: to_right, samples: [0.7048027, -0.4473829, -0.7368007], from: 400, within: 1.0e-5}
      - {output: to_right, samples: [0.2481821, 0.6562751, -0.1397549], from: 1197, within: 1.0e-5}

  - name: scattering_junction, moving
    node: scattering_junction
    inputs: {from_left: noise, from_right: step, k: {sine: 110, level: 0.8}}
    length: 1200
    expect:
      - {output: to_left, rms: 0.8771207, within: 1.4e-5}
      - {output: to_left, samples: [0.6345941, 1.095294, 1.204933], from: 400, within: 1.4e-5}
      - {output: to_left, samples: [0.4026332, 0.07563961, 0.7119029], from: 1197, within: 1.4e-5}
      - {output: to_right, rms: 0.7450027, within: 1.4e-5}
      - {output: to_right, samples: [1.045962, -0.02197704, -0.3016804], from: 400, within: 1.4e-5}
      - {output: to_right, samples: [0.9484096, 1.193723, 0.7160487], from: 1197, within: 1.4e-5}

  - name: sine_table, computed
    node: sine_table
    inputs: {freq: 443}
    length: 1200
    expect:
      - {rms: 0.7049897, within: 3.2e-5}
      - {samples: [-0.93358, -0.9527803, -0.9687777], from: 400, within: 3.2e-5}
      - {samples: [0.2929139, 0.3478356, 0.4015879], from: 1197, within: 3.2e-5}

  - name: sine_table, modulated
    node: sine_table
    inputs: {freq: {step: -443}, phase: noise}
    length: 1200
    expect:
      - {rms: 0.7132663, within: 3.2e-5}
      - {samples: [0.9805864, 0.9865149, 0.7969729], from: 400, within: 3.2e-5}
      - {samples: [0.529326, -0.2360533, -0.6395543], from: 1197, within: 3.2e-5}

  - name: sine_table, from a table
    node: sine_table
    inputs: {freq: 443, size: 32}
    length: 1200
    expect:
      - {rms: 0.7027289, within: 3.2e-5}
      - {samples: [-0.9314669, -0.9482731, -0.9650793], from: 400, within: 3.2e-5}
      - {samples: [0.2915132, 0.3469157, 0.4007789], from: 1197, within: 3.2e-5}

  - name: sine_table, from a table, in steps
    node: sine_table
    inputs: {freq: 443.1, size: 32, interpolation: none}
    length: 1200
    expect:
      - {rms: 0.704847, within: 3.2e-5}
      - {samples: [-0.9238795, -0.9238795, -0.9238795], from: 400, within: 3.2e-5}
      - {samples: [0.1950903, 0.1950903, 0.3826834], from: 1197, within: 3.2e-5}

  - name: unit_delay, of noise
    node: unit_delay
    inputs: {in: noise}
    length: 1200
    expect:
      - {rms: 0.5695204, within: 1.0e-5}
      - {samples: [0.1741755, 0.7048027, -0.4473829], from: 400, within: 1.0e-5}
      - {samples: [0.3388418, 0.2481821, 0.6562751], from: 1197, within: 1.0e-5}
