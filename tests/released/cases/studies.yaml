# Every released study, as the release played it.
format: 1
cases:
  - name: classic_waveguide
    patch: studies/classic_waveguide
    notes: ["E4:100"]
    length: 2400
    expect:
      - {rms: 0.2227231, within: 3.9e-6}
      - {samples: [0, -0.006720369, -0.01344074], from: 800, within: 3.9e-6}
      - {samples: [0.02300921, 0.01643515, 0.009861091], from: 2397, within: 3.9e-6}

  - name: classic_waveguide, with every parameter
    patch: studies/classic_waveguide
    set: {cells: 90, position: 0.3, excitation: slope}
    notes: ["E4:100"]
    length: 2400
    expect:
      - {rms: 0.2358336, within: 3.9e-6}
      - {samples: [0.1106996, 0.246912, 0.3377202], from: 800, within: 3.9e-6}
      - {samples: [-0.160175, -0.160175, -0.160175], from: 2397, within: 3.9e-6}

  - name: fixed_spacing
    patch: studies/fixed_spacing
    notes: ["E4:100"]
    length: 2400
    expect:
      - {rms: 0.2225916, within: 3.9e-6}
      - {samples: [0.004253368, -0.002463408, -0.009180184], from: 800, within: 3.9e-6}
      - {samples: [0.03575081, 0.02918026, 0.02260971], from: 2397, within: 3.9e-6}

  - name: fixed_spacing, with every parameter
    patch: studies/fixed_spacing
    set: {open_freq: 247, position: 0.3, excitation: noise}
    notes: ["E4:100"]
    length: 2400
    expect:
      - {rms: 0.1136656, within: 3.7e-6}
      - {samples: [0.1767982, 0.221814, 0.1457302], from: 800, within: 3.7e-6}
      - {samples: [-0.0842469, -0.1043704, -0.103063], from: 2397, within: 3.7e-6}

  - name: stiff_nylon
    patch: studies/stiff_nylon
    notes: ["E4:100"]
    length: 2400
    expect:
      - {rms: 0.1791501, within: 3.3e-6}
      - {samples: [-0.3252846, -0.3238111, -0.3219755], from: 800, within: 3.3e-6}
      - {samples: [0.09103973, 0.08945281, 0.08781993], from: 2397, within: 3.3e-6}

  - name: stiff_nylon, with every parameter
    patch: studies/stiff_nylon
    set: {young: 1e11, b3: 1e-8, gain: 10}
    notes: ["E4:100"]
    length: 2400
    expect:
      - {rms: 0.0739879, within: 1.5e-6}
      - {samples: [-0.1342757, -0.1355663, -0.1365655], from: 800, within: 1.5e-6}
      - {samples: [0.06246164, 0.05844458, 0.05402406], from: 2397, within: 1.5e-6}

  - name: stiff_piano
    patch: studies/stiff_piano
    notes: ["E4:100"]
    length: 2400
    expect:
      - {rms: 0.2074132, within: 3.7e-6}
      - {samples: [0.1567459, 0.1668624, 0.1781382], from: 800, within: 3.7e-6}
      - {samples: [-0.07972911, -0.07087608, -0.06224587], from: 2397, within: 3.7e-6}

  - name: stiff_piano, with every parameter
    patch: studies/stiff_piano
    set: {young: 1e11, b3: 1e-8, gain: 10}
    notes: ["E4:100"]
    length: 2400
    expect:
      - {rms: 0.0207272, within: 3.4e-7}
      - {samples: [0.01624774, 0.01729991, 0.01827353], from: 800, within: 3.4e-7}
      - {samples: [-0.007850855, -0.007350934, -0.00685185], from: 2397, within: 3.4e-7}

  - name: stiff_steel
    patch: studies/stiff_steel
    notes: ["E4:100"]
    length: 2400
    expect:
      - {rms: 0.1834352, within: 3.1e-6}
      - {samples: [0.005305318, 0.008300299, 0.01147778], from: 800, within: 3.1e-6}
      - {samples: [-0.2781577, -0.2761735, -0.274049], from: 2397, within: 3.1e-6}

  - name: stiff_steel, with every parameter
    patch: studies/stiff_steel
    set: {young: 1e11, b3: 1e-8, gain: 10}
    notes: ["E4:100"]
    length: 2400
    expect:
      - {rms: 0.04579749, within: 7.6e-7}
      - {samples: [0.001707645, 0.00238596, 0.003186949], from: 800, within: 7.6e-7}
      - {samples: [-0.06930605, -0.0694318, -0.06968648], from: 2397, within: 7.6e-7}

  - name: tension_allpass
    patch: studies/tension_allpass
    notes: ["E4:100"]
    length: 2400
    expect:
      - {rms: 0.07230781, within: 2.0e-6}
      - {samples: [-0.03731082, -0.03724787, -0.03720382], from: 800, within: 2.0e-6}
      - {samples: [-0.03529006, -0.0365987, -0.037386], from: 2397, within: 2.0e-6}

  - name: tension_allpass, with every parameter
    patch: studies/tension_allpass
    set: {height_mm: 8, g: 100, loss: 0.5, listen: energy, control: instantaneous}
    notes: ["E4:100"]
    length: 2400
    expect:
      - {rms: 0.0002239279, within: 2.4e-9}
      - {samples: [0.000229257, 0.0002292467, 0.0002292382], from: 800, within: 2.4e-9}
      - {samples: [0.000212682, 0.0002126952, 0.0002130471], from: 2397, within: 2.4e-9}

  - name: tension_interpolation
    patch: studies/tension_interpolation
    notes: ["E4:100"]
    length: 2400
    expect:
      - {rms: 0.06878606, within: 1.6e-6}
      - {samples: [-0.03722683, -0.03722642, -0.03722603], from: 800, within: 1.6e-6}
      - {samples: [-0.0356303, -0.03562925, -0.03562825], from: 2397, within: 1.6e-6}

  - name: tension_interpolation, with every parameter
    patch: studies/tension_interpolation
    set: {height_mm: 8, g: 100, loss: 0.5, listen: energy, control: energy}
    notes: ["E4:100"]
    length: 2400
    expect:
      - {rms: 0.0001937565, within: 2.4e-9}
      - {samples: [0.0001974175, 0.0001975476, 0.0001977788], from: 800, within: 2.4e-9}
      - {samples: [0.0001712512, 0.0001712765, 0.0001712531], from: 2397, within: 2.4e-9}

  - name: tension_junction
    patch: studies/tension_junction
    notes: ["E4:100"]
    length: 2400
    expect:
      - {rms: 0.07210456, within: 2.0e-6}
      - {samples: [-0.03472501, -0.03465571, -0.03684473], from: 800, within: 2.0e-6}
      - {samples: [-0.03465504, -0.03460137, -0.03581722], from: 2397, within: 2.0e-6}

  - name: tension_junction, with every parameter
    patch: studies/tension_junction
    set: {height_mm: 8, g: 100, loss: 0.5, listen: energy, control: instantaneous, stub_cells: 3}
    notes: ["E4:100"]
    length: 2400
    expect:
      - {rms: 0.0002225564, within: 2.4e-9}
      - {samples: [0.0002286584, 0.0002286301, 0.0002286139], from: 800, within: 2.4e-9}
      - {samples: [0.0002134473, 0.0002133886, 0.0002132654], from: 2397, within: 2.4e-9}
