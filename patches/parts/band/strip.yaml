format: 1
name: Band's channel strip
doc: Gives a voice its program's level and its channel's pan and sends.
inputs:
  in: {doc: The voice's sound}
  reverb: {default: 0, doc: Send to the reverb}
  chorus: {default: 0, doc: Send to the chorus}
nodes:
  level: {type: balance.yaml, in: in}
  place: {type: ../panner.yaml, in: level}
out: {left: place.left, right: place.right, to_reverb: reverb * level, to_chorus: chorus * level}
