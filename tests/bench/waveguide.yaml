format: 1
name: Waveguide benchmark
doc: A noise burst into a loop of a delay, a cubic Lagrange interpolator and a one-pole filter.
params:
  noisy: {default: 1, min: 0, max: 1, fixed: true, doc: With 0 the burst has no noise in it}
voice:
  count: 64
  let:
    pole: 0.1
    period: rate / note.freq - pole / (1 - pole)      # samples, less the filter's delay
    string: if(noisy, hiss, burst) + loss
  nodes:
    burst: {type: envelope, points: [[0, 1], [0.005, 0]]}
    hiss: {type: noise, level: burst}
    line: {type: delay_line, in: string, length: floor(period) - 1, max_length: 2044}
    fraction: {type: fractional_interpolator, in: line, delay: period - floor(period) + 1}
    loss: {type: loss_filter, in: fraction, gain: 0.999, pole: pole}
  out: string
out: voice
