format: 1
name: Soundboard
doc: >
  A wooden plate in stereo. It radiates a band of its input at once, and rings briefly in the dense
  modes of four coupled delays.

inputs:
  left: {}
  right: {}
  ring: {default: 0.3, doc: Level of the modes}
  decay: {default: 0.35, unit: s, doc: Time in which the low modes fall by 60 dB}
  lowest: {default: 70, unit: Hz, doc: Below this the plate hardly radiates}
  highest: {default: 3000, unit: Hz, doc: Above this it radiates less and less}

nodes:
  left_low: {type: filter, in: left, mode: highpass, freq: lowest}
  right_low: {type: filter, in: right, mode: highpass, freq: lowest}
  left_band: {type: filter, in: left_low, mode: lowpass, freq: highest, q: 0.6}
  right_band: {type: filter, in: right_low, mode: lowpass, freq: highest, q: 0.6}
  plate: {type: plate.yaml, left: left_band, right: right_band, decay: decay}

out:
  left: left_band + ring * plate.left
  right: right_band + ring * plate.right
