format: 1
inputs:
  points: {doc: A table}
  bank: {doc: A file}
nodes:
  level: {type: envelope, points: points}
  loop: {type: clip_loop, bank: bank}
out: level * loop
