format: 1
nodes:
  part: {type: itself.yaml}
out: part
