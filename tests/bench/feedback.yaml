format: 1
name: Feedback benchmark
doc: A one-sample loop through a gain, a sine and a one-pole filter, as in feedback FM.
voice:
  count: 64
  nodes:
    last: {type: unit_delay, in: smooth}
    oscillator: {type: sine_table, freq: note.freq, phase: 0.9 * last}    # radians
    smooth: {type: loss_filter, in: oscillator, pole: 0.5}
  out: smooth
out: voice
