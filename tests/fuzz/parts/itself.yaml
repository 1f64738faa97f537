format: 1
nodes:
  again: {type: itself.yaml}
out: again
