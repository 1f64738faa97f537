# Fitted by `luthier match --carriers 4` to oboe-A4.wav of github.com/MTG/sms-tools: a recording by
# Xavier Serra (xserra), Music Technology Group, UPF, freesound.org/people/xserra/packs/13038/,
# under CC BY 4.0 (creativecommons.org/licenses/by/4.0/). Only fitted numbers are kept here.
format: 1
name: FM oboe
doc: >-
  One modulator and four carriers, matched to a recorded oboe's A4.
  Recording by Xavier Serra, CC BY 4.0.
params:
  gain: {default: 1, min: 0, max: 4, doc: 1 is the recording's level at full velocity}
  release: {default: 0.08, min: 0.005, max: 5, unit: s, doc: Fade after the key is lifted}
  sustain: {default: 1, min: 0, max: 1, step: 1, doc: 0 plays the recording's course straight through}
  damper: {default: 0, min: 0, max: 1, step: 1, doc: 1 lets the key end a note even with sustain 0}
voice:
  count: 32
  let:
    gate: note.gate or not latch(sustain or damper)
    hold: if(latch(sustain), 19, -1)   # the point at 2.21 s
    fit: weight1 * carrier1 + weight2 * carrier2 + weight3 * carrier3 + weight4 * carrier4
    # On keys where the fit would alias, one gentle carrier takes over.
    room: rate / 2 / note.freq   # harmonics below half the rate
    high: 1 - clamp((room - 13.00) / 1.55, 0, 1)
    plain: (0.050 * weight1 + 0.479 * weight2 - 0.051 * weight3 - 0.356 * weight4) * treble
  nodes:
    modulator: {type: sine_table, freq: note.freq}
    carrier1: {type: sine_table, freq: 2 * note.freq, phase: 7.8 * modulator}
    carrier2: {type: sine_table, freq: 5 * note.freq, phase: 2.022 * modulator}
    carrier3: {type: sine_table, freq: 6 * note.freq, phase: 5.629 * modulator}
    carrier4: {type: sine_table, freq: 7 * note.freq, phase: 4.507 * modulator}
    treble:
      type: sine_table
      freq: note.freq
      phase: clamp(0.6 * (room - 2.6), 0, 6.0) * modulator
    weight1:
      type: envelope
      gate: gate
      release: release
      sustain_point: hold
      loop_point: 7   # at 0.26 s
      points: [   # seconds, weight
        [0, -0.0031], [0.01, -0.0032], [0.03, -0.1272], [0.05, -0.0781], [0.09, -0.0991],
        [0.16, -0.0841], [0.24, -0.07], [0.26, -0.0766], [0.3, -0.0864], [0.45, -0.087],
        [0.53, -0.0916], [0.65, -0.0765], [0.75, -0.0873], [1.19, -0.0854], [1.26, -0.0893],
        [1.38, -0.0838], [1.49, -0.0901], [1.88, -0.0879], [1.94, -0.0847], [2.21, -0.0766],
        [2.52, -0.074], [2.63, -0.0759], [2.67, -0.0732], [3.02, -0.0661], [3.27, -0.0457],
        [3.35, -0.0286], [3.37, -0.0029], [3.42, 0]]
    weight2:
      type: envelope
      gate: gate
      release: release
      sustain_point: hold
      loop_point: 7   # at 0.26 s
      points: [   # seconds, weight
        [0, 0.0112], [0.01, 0.0138], [0.03, 0.4697], [0.05, 0.358], [0.09, 0.4534], [0.16, 0.4198],
        [0.24, 0.301], [0.26, 0.3174], [0.3, 0.3682], [0.45, 0.3241], [0.53, 0.3393],
        [0.65, 0.2998], [0.75, 0.3279], [1.19, 0.3062], [1.26, 0.3479], [1.38, 0.3141],
        [1.49, 0.339], [1.88, 0.3362], [1.94, 0.3135], [2.21, 0.3174], [2.52, 0.2977],
        [2.63, 0.3197], [2.67, 0.2759], [3.02, 0.2688], [3.27, 0.2328], [3.35, 0.1051],
        [3.37, 0.0183], [3.42, 0]]
    weight3:
      type: envelope
      gate: gate
      release: release
      sustain_point: hold
      loop_point: 7   # at 0.26 s
      points: [   # seconds, weight
        [0, 0.0069], [0.01, 0.0108], [0.03, 0.29], [0.05, 0.2134], [0.09, 0.2893], [0.16, 0.275],
        [0.24, 0.2343], [0.26, 0.2341], [0.3, 0.2608], [0.45, 0.2451], [0.53, 0.254],
        [0.65, 0.231], [0.75, 0.2444], [1.19, 0.2296], [1.26, 0.2448], [1.38, 0.2311],
        [1.49, 0.242], [1.88, 0.2399], [1.94, 0.2259], [2.21, 0.2341], [2.52, 0.2144],
        [2.63, 0.221], [2.67, 0.2041], [3.02, 0.1991], [3.27, 0.1802], [3.35, 0.1044],
        [3.37, 0.0225], [3.42, 0]]
    weight4:
      type: envelope
      gate: gate
      release: release
      sustain_point: hold
      loop_point: 7   # at 0.26 s
      points: [   # seconds, weight
        [0, -0.0089], [0.01, -0.0121], [0.03, -0.3853], [0.05, -0.2888], [0.09, -0.3877],
        [0.16, -0.3627], [0.24, -0.3093], [0.26, -0.324], [0.3, -0.3612], [0.45, -0.3494],
        [0.53, -0.3629], [0.65, -0.3349], [0.75, -0.3581], [1.19, -0.3362], [1.26, -0.3662],
        [1.38, -0.3376], [1.49, -0.3555], [1.88, -0.3452], [1.94, -0.3296], [2.21, -0.324],
        [2.52, -0.308], [2.63, -0.3141], [2.67, -0.2894], [3.02, -0.283], [3.27, -0.2516],
        [3.35, -0.116], [3.37, -0.0211], [3.42, 0]]
  out: note.velocity ^ 2 * (room > 1) * mix(fit, plain, high)
nodes:
  safe: {type: limiter, in: gain * voice}
out: if(sustain or damper, safe, gain * voice)
