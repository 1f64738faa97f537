// The same algorithm as ../fm.yaml.
import("voice.lib");

envelope(i, attack, decay) = max(0, min(t / attack, 1 - (t - attack) / decay))
with {
    t = (age(i) - 1) / rate;
};
carrier(i, ratio, index) = sine(wrap(turns(ratio * freq(i)) + index / (2 * pi) * modulator))
with {
    modulator = sine(turns(freq(i)));
};

voice(i) = carrier(i, 1, 1.5) * envelope(i, 0.01, 60)
         + carrier(i, 2, 0.8) * envelope(i, 0.02, 40)
         + carrier(i, 3, 2.5) * envelope(i, 0.04, 20);
process = voice(0);
sixteen = sum(i, 16, voice(i));
