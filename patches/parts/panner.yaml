format: 1
name: Panner
doc: Places a sound between left and right at constant power, for use inside a voice.
inputs:
  in: {doc: The sound}
  home: {default: 0, doc: "Where it stands while the channel's pan is in the middle, from -1 to 1"}
let:
  angle: (note.pan + home * (1 - abs(note.pan)) + 1) * pi / 4
nodes:
  left: {type: gliding_gain, in: in, gain: sqrt(2) * cos(angle)}
  right: {type: gliding_gain, in: in, gain: sqrt(2) * sin(angle)}
out: {left: left, right: right}
