format: 1
name: Stiff piano string
doc: >
  Hikichi and Osaka's piano string, struck. It sounds middle C whatever the key,
  and has no damper.

params:
  young: {default: 2e11, min: 0, max: 4e12, unit: Pa, doc: Young's modulus}
  b3: {default: 6.25e-9, min: 1e-9, max: 1e-7, scale: log, unit: s, doc: Loss of high partials}
  gain: {default: 100, min: 0, max: 1000, unit: 1/m, doc: At 1 the output is in metres}

voice:
  count: 8
  nodes:
    string:
      type: parts/struck_string.yaml
      length: 0.62                  # m
      radius: 0.5e-3                # m
      density: 8070                 # kg/m^3
      tension: 667                  # N
      young: young
      b1: 0.5                       # 1/s
      b3: b3
      max_intervals: 69             # fewer where stability demands it
      velocity: 10 * note.velocity  # m/s
      exponent: 2.5
      contact: 1
  out: string

out: gain * voice
