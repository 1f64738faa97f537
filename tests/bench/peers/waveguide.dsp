// The same algorithm as ../waveguide.yaml.
import("voice.lib");
de = library("delays.lib");

pole = 0.1;
burst(i) = max(0, 1 - (age(i) - 1) / (0.005 * rate));
noise(i) = (+(int(key(i)) * 19849131 | 1) ~ *(1103515245)) / 2147483648.0;

// The ~ itself delays by one sample.
string(i) = + ~ (de.fdelay3(2044, period - 1) : one_pole(0.999, pole))
with {
    period = rate / freq(i) - pole / (1 - pole);
};

voice(i) = noise(i) * burst(i) : string(i);
// The two programs draw different noise, so they are compared sample by sample without it.
noiseless_voice(i) = burst(i) : string(i);
