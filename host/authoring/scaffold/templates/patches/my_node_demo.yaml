format: 1
name: my_node demo
doc: Noise, filtered at each note's frequency.
params:
  brightness: {default: 2, min: 1, max: 16, doc: The cutoff as a multiple of the note's frequency}
voice:
  nodes:
    breath: {type: noise}
    tone: {type: my_node, in: breath, cutoff: brightness * note.freq}
    level: {type: envelope, gate: note.gate, attack: 0.01, release: 0.3}
  out: 0.5 * note.velocity * level * tone
out: [voice, voice]
