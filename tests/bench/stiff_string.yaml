# A steel string of 81 intervals, so 80 moving points, rung by an impulse. Each frame, with d2 the
# second difference along the string and y = w = 0 at both ends:
#
#   z = y + sigma v
#   w = z - bending d2(z)
#   v = v + (courant d2(w) - 2 gamma v + g force N / (mu length rate^2)) / (1 + gamma)
#   y = y + v
#
# N = 81, mu = density pi radius^2, courant = tension / mu (N / (length rate))^2, sigma = 2 b3 rate,
# gamma = b1 / rate and bending = young pi radius^4 / (4 tension) (N / length)^2. g holds the linear
# weights of the place 0.12 N, and the output is the new y at 0.7 N, interpolated likewise.
format: 1
name: Stiff string benchmark
voice:
  count: 64
  nodes:
    late: {type: unit_delay, in: 1000 * note.velocity}
    string:
      type: fd_string
      force: 1000 * note.velocity - late    # N, in the first frame only
      length: 0.6135                        # m
      radius: 0.252e-3                      # m
      density: 7860                         # kg/m^3
      tension: 30 + note.key                # N; stable up to key 127 at 48 kHz
      young: 2e11                           # Pa
      b1: 0.8                               # 1/s
      b3: 3e-9                              # s
      intervals: 81
      max_intervals: 81
  out: string
out: voice
