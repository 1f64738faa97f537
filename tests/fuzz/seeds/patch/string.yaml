format: 1
let:
  losses: [[21, 0.5], [108, 0.1]]
voice:
  count: 3
  let:
    period: rate / note.freq - loss.phase_delay
  nodes:
    burst: {type: envelope, gate: note.gate, points: [[0, 1], [0.001, 0]], curve: 3}
    hiss: {type: noise, level: burst}
    line: {type: delay_line, in: hiss + loss, length: floor(period) - 1}
    fine: {type: fractional_interpolator, in: line, method: allpass, delay: 1 + period % 1}
    loss: {type: loss_filter, in: fine, pole: "lookup(losses, note.key)", freq: note.freq}
  out: {left: loss * latch(note.random), right: loss}
nodes:
  tone: {type: filter, mode: peak, in: voice.left, freq: 500 + 100 * voice.right, gain: 6}
out: tone
