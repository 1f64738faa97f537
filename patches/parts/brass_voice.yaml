format: 1
name: Brass voice
doc: One note of lips on a flaring tube, from tuba to trumpet. It is for use inside a voice.
inputs:
  bell:
    default: 0
    unit: Hz
    doc: "The formant: 1200 is a trumpet, 550 a trombone, 400 a horn, 250 a tuba; 0 follows the key"
  brightness: {default: 0.5, doc: "0 to 1"}
  vibrato: {default: 0, unit: cents}
  breath: {default: 1, doc: "Scales the effort, from 0 to 1"}
  attack: {default: 0.03, unit: s}
  release: {default: 0.1, unit: s}
let:
  formant: if(bell > 0, bell, clamp(24 * latch(player.centre)^0.65, 250, 1300))   # Hz
  # The lips lag the tube and pull it flat, more so when a period has few samples. So the player
  # pushes the slide in.
  pull: 13.9 + 850 * (player.centre / rate)^2     # cents
  period: rate / player.pitch * 2^(-pull / 1200)  # samples
  blowing: mix(0.7, 1.2, player.effort)           # the pressure in the mouth
  returning: 0.908 * loss
  # Bernoulli's flow through the gap, with the pressure that this flow itself raises in the cup.
  gap: max(0.082 + 4.2 * lips, 0)
  across: mouth - 2 * returning
  flow: sign(across) * gap / 2 * (sqrt(gap^2 + 4 * abs(across)) - gap)
nodes:
  player:
    type: player.yaml
    vibrato: vibrato
    breath: breath
    attack: attack
    release: release
  # The step of pressure when the tongue lets go starts the note.
  tongue: {type: envelope, gate: note.gate, attack: 0.2 / latch(player.centre), release: release}
  mouth: {type: gliding_gain, in: tongue, gain: blowing, smooth: 0.02}
  tube:
    type: tuned_delay.yaml
    in: returning + flow
    length: period - clamp(loss.phase_delay, 0, period / 4)
    smooth: 0.006 + 1 / latch(player.centre)
  loss:
    type: filter
    in: tube
    freq: 1 / sqrt(1 / (5.8 * player.pitch)^2 + 1 / (0.2 * rate)^2)
    q: 0.38
    at: player.pitch
  # The lips are a damped resonator, buzzed near the note. That holds the register.
  lips: {type: filter, mode: bandpass, in: returning, freq: 0.837 * player.pitch, q: 0.42}
  bloom: {type: envelope, gate: note.gate, attack: 0.04 + attack, release: release, curve: 2}
  flare: {type: filter, mode: highpass, in: flow, freq: 0.7 * player.centre}
  horn:
    type: radiation.yaml
    in: flare
    freq: player.centre
    harmonics: list(n, 16, 0.034 * blowing / (n + 1)^0.75)   # the flow is a train of pulses
    formant: formant
    boost: 14
    corner: formant * 2^(2 * brightness + 2 * player.effort - 1.2)
    opening: mix(0.25, 1, bloom)                  # the upper harmonics come last and go first
out: 0.14 * horn * player.loudness
