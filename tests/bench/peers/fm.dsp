// The same algorithm as ../fm.yaml.
import("voice.lib");

operators(wave, i) = carrier(1, 1.5) * envelope(i, 0.01, 60)
                   + carrier(2, 0.8) * envelope(i, 0.02, 40)
                   + carrier(3, 2.5) * envelope(i, 0.04, 20)
with {
    modulator = wave(turns(freq(i)));
    carrier(ratio, index) = wave(wrap(turns(ratio * freq(i)) + index / (2 * pi) * modulator));
};

voice(i) = operators(sine, i);
factored_voice(i) = operators(factored_sine, i);
