# Fitted by `luthier match --carriers 4` to the French horn's loud F3 in Versilian Studios' VSCO 2
# Community Edition (github.com/sgossner/VSCO-2-CE, CC0 1.0), as github.com/adewale/keyboardia has it.
format: 1
name: FM horn
doc: >-
  One modulator and four carriers, matched to a recorded French horn's loud F3.
  Recording by Versilian Studios, CC0.
params:
  gain: {default: 1, min: 0, max: 4, doc: Output level}
  release: {default: 0.05, min: 0.005, max: 5, unit: s, doc: Fade after the key is lifted}
  sustain: {default: 1, min: 0, max: 1, step: 1, doc: 0 plays the recording's course straight through}
  damper: {default: 0, min: 0, max: 1, step: 1, doc: 1 lets the key end a note even with sustain 0}
voice:
  count: 32
  let:
    gate: note.gate or not latch(sustain or damper)
    hold: if(latch(sustain), 36, -1)   # the point at 3.62 s
    fit: weight1 * carrier1 + weight2 * carrier2 + weight3 * carrier3 + weight4 * carrier4
    # On keys where the fit would alias, one gentle carrier takes over.
    room: rate / 2 / note.freq   # harmonics below half the rate
    high: 1 - clamp((room - 9.00) / 1.07, 0, 1)
    plain: (0.687 * weight1 - 0.428 * weight2 - 0.241 * weight3 + 0.959 * weight4) * treble
  nodes:
    modulator: {type: sine_table, freq: note.freq}
    carrier1: {type: sine_table, freq: 0 * note.freq, phase: 3.736 * modulator}
    carrier2: {type: sine_table, freq: 1 * note.freq, phase: 6.762 * modulator}
    carrier3: {type: sine_table, freq: 2 * note.freq, phase: 5.641 * modulator}
    carrier4: {type: sine_table, freq: 3 * note.freq, phase: 0.52 * modulator}
    treble:
      type: sine_table
      freq: note.freq
      phase: clamp(0.6 * (room - 2.6), 0, 4.4) * modulator
    weight1:
      type: envelope
      gate: gate
      release: release
      sustain_point: hold
      loop_point: 25   # at 1.25 s
      points: [   # seconds, weight
        [0, 0], [0.04, 0.0059], [0.05, 0.0022], [0.06, 0.0058], [0.08, 0.0658], [0.1, 0.0981],
        [0.12, 0.0703], [0.15, 0.0698], [0.16, 0.0577], [0.17, 0.0866], [0.19, 0.0828],
        [0.23, 0.0823], [0.25, 0.0331], [0.26, 0.0316], [0.29, 0.0537], [0.31, 0.0238],
        [0.35, 0.0316], [0.4, 0.0616], [0.45, 0.052], [0.51, 0.0229], [0.56, 0.0358],
        [0.75, 0.0377], [0.91, 0.0116], [0.98, 0.0296], [1.11, 0.0073], [1.25, 0.0021],
        [1.41, 0.0156], [1.8, -0.0053], [1.95, 0.0125], [1.99, -0.0052], [2.19, 0.0021],
        [2.47, -0.0064], [2.54, 0.0114], [2.64, 0.0009], [2.98, -0.0044], [3.26, -0.0105],
        [3.62, 0.0021], [3.95, -0.0067], [4, 0]]
    weight2:
      type: envelope
      gate: gate
      release: release
      sustain_point: hold
      loop_point: 25   # at 1.25 s
      points: [   # seconds, weight
        [0, 0], [0.04, 0.0009], [0.05, 0.0005], [0.06, 0.0011], [0.08, 0.0132], [0.1, 0.0244],
        [0.12, 0.0207], [0.15, 0.0276], [0.16, 0.0218], [0.17, 0.0288], [0.19, 0.025],
        [0.23, 0.0242], [0.25, -0.0016], [0.26, 0.0032], [0.29, 0.0127], [0.31, -0.0002],
        [0.35, 0.0045], [0.4, 0.0269], [0.45, 0.0245], [0.51, 0.0105], [0.56, 0.0118],
        [0.75, 0.0134], [0.91, -0.0158], [0.98, -0.0047], [1.11, -0.016], [1.25, -0.0141],
        [1.41, -0.0133], [1.8, -0.0106], [1.95, -0.01], [1.99, -0.0118], [2.19, -0.0129],
        [2.47, -0.0139], [2.54, -0.0102], [2.64, -0.0163], [2.98, -0.0147], [3.26, -0.0126],
        [3.62, -0.0141], [3.95, -0.0157], [4, 0]]
    weight3:
      type: envelope
      gate: gate
      release: release
      sustain_point: hold
      loop_point: 25   # at 1.25 s
      points: [   # seconds, weight
        [0, 0], [0.04, -0.0003], [0.05, -0.0002], [0.06, -0.001], [0.08, -0.0106], [0.1, -0.0228],
        [0.12, -0.0184], [0.15, -0.0188], [0.16, -0.014], [0.17, -0.0199], [0.19, -0.019],
        [0.23, -0.0148], [0.25, 0.0141], [0.26, 0.0064], [0.29, -0.0029], [0.31, 0.0122],
        [0.35, 0.0052], [0.4, -0.0154], [0.45, -0.0119], [0.51, 0.0048], [0.56, 0.0011],
        [0.75, -0.0008], [0.91, 0.0318], [0.98, 0.0196], [1.11, 0.0336], [1.25, 0.0335],
        [1.41, 0.0296], [1.8, 0.0289], [1.95, 0.0244], [1.99, 0.0287], [2.19, 0.0301],
        [2.47, 0.033], [2.54, 0.0273], [2.64, 0.0353], [2.98, 0.0355], [3.26, 0.034],
        [3.62, 0.0335], [3.95, 0.0369], [4, 0]]
    weight4:
      type: envelope
      gate: gate
      release: release
      sustain_point: hold
      loop_point: 25   # at 1.25 s
      points: [   # seconds, weight
        [0, 0], [0.04, -0.0062], [0.05, -0.0021], [0.06, -0.0054], [0.08, -0.0654], [0.1, -0.0863],
        [0.12, -0.0671], [0.15, -0.0812], [0.16, -0.0635], [0.17, -0.0872], [0.19, -0.0783],
        [0.23, -0.088], [0.25, -0.0489], [0.26, -0.0454], [0.29, -0.1132], [0.31, -0.1226],
        [0.35, -0.0889], [0.4, -0.1103], [0.45, -0.0999], [0.51, -0.0926], [0.56, -0.0947],
        [0.75, -0.094], [0.91, -0.089], [0.98, -0.1003], [1.11, -0.0908], [1.25, -0.0834],
        [1.41, -0.0896], [1.8, -0.0665], [1.95, -0.0755], [1.99, -0.0623], [2.19, -0.0763],
        [2.47, -0.0716], [2.54, -0.085], [2.64, -0.0825], [2.98, -0.0795], [3.26, -0.0784],
        [3.62, -0.0834], [3.95, -0.0786], [4, 0]]
  out: note.velocity ^ 2 * (room > 1) * mix(fit, plain, high)
nodes:
  safe: {type: limiter, in: 4 * gain * voice}   # the recording is quiet, so playing adds 12 dB
out: if(sustain or damper, safe, gain * voice)
