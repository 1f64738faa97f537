format: 1
name: Percussion
doc: >-
  One stroke of a drum, cymbal or shaker, for use inside a voice. It adds a tone of three partials
  to a band of noise or of clashing metal, and plays to its end however long the key is held.
inputs:
  pitch: {default: 200, unit: Hz, doc: The lowest partial}
  drop: {default: 0, doc: "How much higher it starts, as a struck skin does; 1 is an octave"}
  ring: {default: 0.3, unit: s, doc: Its T60; the other two partials die twice as fast}
  second: {default: 1.59, doc: Ratio of the second partial}
  third: {default: 2.3, doc: Ratio of the third}
  overtones: {default: 0.3, doc: Level of those two}
  wash: {default: 0.3, doc: "Share of the noise in the sound, from 0 to 1"}
  metal: {default: 0, doc: "From 0 for plain noise to 1 for the dense partials of a cymbal"}
  centre: {default: 3000, unit: Hz, doc: Middle of the noise's band at velocity 100}
  q: {default: 0.7, doc: Its narrowness}
  swell: {default: 0, unit: s, doc: Time in which the noise rises}
  fade: {default: 0.2, unit: s, doc: T60 of the noise}
  rattle: {default: 0, unit: Hz, doc: "Chops the noise this often, as a scraper does; 0 leaves it whole"}
let:
  tone: skin * (low + overtones * (0.4 + 0.8 * note.velocity) * skin * (middle + 0.7 * high))
  chop: if(rattle > 0, 1, 0)
  teeth: 1 - chop + chop * 2 * (1 - scraper)^3
nodes:
  tension: {type: envelope, attack: 0, decay: 0.45 * ring, sustain: 0, curve: 7}
  low: {type: sine_table, freq: pitch * (1 + drop * tension)}
  middle: {type: sine_table, freq: pitch * second}
  high: {type: sine_table, freq: pitch * third}
  skin: {type: envelope, attack: 0.0005, decay: ring, sustain: 0, curve: 7}
  # Three partials that modulate a fourth make hundreds, spread over several octaves.
  clash: {type: sine_table, freq: 0.8 * centre, phase: 3.5 * low + 2.7 * middle + 2 * high}
  hiss: {type: noise, level: sqrt(rate / 48000)}   # the same power per hertz at every rate
  scraper: {type: phasor, freq: rattle}
  band:
    type: filter
    mode: bandpass
    in: teeth * mix(hiss, clash, metal)
    freq: min(centre * (0.7 + 0.4 * note.velocity), 0.42 * rate)
    q: q
  burst: {type: envelope, attack: swell + 0.0005, decay: fade, sustain: 0, curve: 7}
out: note.velocity^2 * mix(tone, (2 + 2 * burst^4) * burst * band, wash)
