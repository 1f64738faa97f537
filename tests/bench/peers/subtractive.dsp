// The same algorithm as ../subtractive.yaml. Its power and its tangent are approximations that
// hold over this patch's range alone, which is several times faster than calling pow and tan.
import("voice.lib");

saw(hertz) = (parabola - parabola') * (rate / hertz / 4294967296.0^2)
with {
    ramp = float(+(int(hertz * (4294967296.0 / rate))) ~ _);
    parabola = ramp * ramp;
};

// 2^(3 x) for x from 0 to 1.
three_octaves(x) = octave * octave * octave
with {
    octave = 1.0000036 + x * (0.69296955 + x * (0.24162132 + x * (0.05171774 + x * 0.01368398)));
};

// Changes no value, but keeps Faust from regrouping a product, which would move a division into
// the filter's loop.
apart = max(-1e9);

// The filter of nodes/filter.cpp, in which s / c is tan(angle). It is written as a matrix times its
// state, so that each sample waits for only two operations of the one before.
lowpass(hertz, q, in) = (step ~ (_, _)) : (!, _) <: (_, mem) :> *(0.5)
with {
    angle = pi / rate * hertz;
    s = angle * (1 - angle * angle * (1.0 / 15));
    c = 1 - angle * angle * 0.4;
    scale = apart(2 / (c * c + s * (s + c * (1.0 / q))));
    first = apart(s * c * scale);
    second = apart(s * s * scale);
    step(band, low) = apart(c * c * scale - 1) * band - first * low + apart(first * in),
                      first * band + apart(1 - second) * low + apart(second * in);
};

voice(i) = lowpass(freq(i) * three_octaves(envelope(i, 0.1, 20)), 2, saw(freq(i)))
    * envelope(i, 0.01, 60);
