; A song on Csound's pluck opcode with the features of patches/pluck.yaml, each in its cheapest
; form: the damper, the volume, the pan and the limiter move once a block, not once a sample.
sr = 48000
ksmps = 128
nchnls = 2
0dbfs = 1

; One period of the force on the bridge, for a pluck at 0.18 of the string.
giForce ftgen 0, 0, 1024, -7, 0.82, 92, 0.82, 0, -0.18, 840, -0.18, 0, 0.82, 92, 0.82
gaLeft init 0
gaRight init 0
massign 0, 1
alwayson 2

iChannel = 1
while iChannel <= 16 do
  ctrlinit iChannel, 7, 100, 10, 64, 11, 127
  iChannel += 1
od

instr 1
  iFreq cpsmidi
  iStrength = 0.4 * ampmidi:i(1) ^ 1.5
  kFreq cpsmidib 2
  kDamper expsegr 1, 1, 1, 0.15, 0.001
  kVolume = midictrl:k(7) * midictrl:k(11) / (100 * 127)
  kAngle = midictrl:k(10) * ($M_PI_2 / 128)
  ; The opcode's own gain gives the left channel.
  aLeft pluck iStrength * kDamper * kVolume * kVolume * cos(kAngle), kFreq, iFreq, giForce, 1
  vincr gaLeft, aLeft
  vincr gaRight, aLeft * tan(kAngle)
endin

; The limiter, linked across both channels.
instr 2
  kLevel init 1
  kLevel max max_k(gaLeft, 1, 1), max_k(gaRight, 1, 1), kLevel * exp(-1 / (0.2 * kr)), 1
  kGain = 0.99 / kLevel
  outs gaLeft * kGain, gaRight * kGain
  clear gaLeft, gaRight
endin
