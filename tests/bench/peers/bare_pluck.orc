; A song on Csound's pluck opcode alone, in mono, with bend and a release.
sr = 48000
ksmps = 128
nchnls = 1
0dbfs = 1

massign 0, 1

instr 1
  iFreq cpsmidi
  iLevel ampmidi 0.1
  kFreq cpsmidib 2
  out pluck(linsegr:k(iLevel, 1, iLevel, 0.1, 0), kFreq, iFreq, 0, 1)
endin
