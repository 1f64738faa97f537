%YAML 1.2
---
format: !!int 1
doc: |
  Keys:
  	all
params:
  a: &a {default: 1, min: -.inf, max: .inf, fixed: no}
  b: &b {default: 0b1, min: 0, max: 1_000, cc: 0x4A}
  c: {<<: [*b, *a], default: 0.25}
out: a * b * c / 0o10
---
