format: 1
name: Noise in a stereo room
params:
  response: {file: ../../nodes/tests/two_echoes.wav}
nodes:
  hiss: {type: noise, level: 0.01}
  room: {type: convolver, in: hiss, file: response}
out: [room.left, room.right]
