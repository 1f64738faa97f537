// The same algorithm as ../feedback.yaml.
import("voice.lib");

loop(wave, i) = (*(0.9 / (2 * pi)) : +(turns(freq(i))) : wrap : wave : one_pole(1, 0.5)) ~ _;

voice(i) = loop(sine, i);
factored_voice(i) = loop(factored_sine, i);
