sr = 48000
ksmps = 128
nchnls = 1
0dbfs = 1

giSine ftgen 0, 0, 4096, 10, 1

; p4 is the frequency.
instr builtin
  out pluck(0.1, p4, p4, 0, 1)
endin

instr waveguide
  setksmps 16 ; a loop cannot be shorter than a block, and key 91 has 30 samples
  aBurst rand linseg:k(0.1, 0.005, 0)
  aEnd delayr 0.03
  aString = aBurst + 0.999 * tone(deltap3(1 / p4), 15000)
  delayw aString
  out aString
endin

instr fm
  aModulator oscili 1, p4, giSine
  a1 tablei phasor:a(p4) + 0.239 * aModulator, giSine, 1, 0, 1
  a2 tablei phasor:a(2 * p4) + 0.127 * aModulator, giSine, 1, 0, 1
  a3 tablei phasor:a(3 * p4) + 0.398 * aModulator, giSine, 1, 0, 1
  out a1 * linseg:k(0, 0.01, 1, 60, 0) + a2 * linseg:k(0, 0.02, 1, 40, 0) + a3 * linseg:k(0, 0.04, 1, 20, 0)
endin

instr feedback
  setksmps 1
  aSmooth init 0
  aSmooth tone tablei:a(phasor:a(p4) + 0.143 * aSmooth, giSine, 1, 0, 1), 5500
  out aSmooth
endin
