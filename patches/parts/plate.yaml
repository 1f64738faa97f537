format: 1
name: Plate
doc: The ringing of a wooden plate in stereo, as the dense modes of coupled delays.

inputs:
  left: {}
  right: {}
  decay: {unit: s, doc: Time in which the low modes fall by 60 dB}
  size: {default: 4, doc: "How many delays, 4 or 8. More give denser modes"}

let:
  paths: [5.31, 7.97, 11.23, 14.89, 13.07, 18.11, 21.79, 26.63]   # ms, with no common measure
  # Hadamard's matrix. It is orthogonal, so only the filters lose energy.
  signs: list(i, size, list(j, size, (-1)^sum(bit, 3, floor(i / 2^bit) * floor(j / 2^bit))))

nodes:
  path:
    type: delay_line
    each: {i: size}
    in: if(signs[3][i] > 0, left, right) + sum(j, size, signs[i][j] * wood[j]) / sqrt(size)
    length: paths[i] / 1000 * rate
  wood:
    type: loss_filter
    each: {i: size}
    in: path[i]
    pole: exp(-2 * pi * 2500 / rate)    # wood takes the highs first
    gain: db(-60 * paths[i] / 1000 / decay)

out:
  left: sum(j, size / 2, (-1)^j * wood[2 * j])
  right: sum(j, size / 2, (-1)^j * wood[2 * j + 1])
