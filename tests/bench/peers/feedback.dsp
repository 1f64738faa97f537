// The same algorithm as ../feedback.yaml.
import("voice.lib");

voice(i) = (*(0.9 / (2 * pi)) : +(turns(freq(i))) : wrap : factored_sine : one_pole(1, 0.5)) ~ _;
process = voice(0);
sixteen = sum(i, 16, voice(i));
