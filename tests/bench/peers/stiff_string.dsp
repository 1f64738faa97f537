// The same recurrence as ../stiff_string.yaml, written out. A model from fds.lib is no faster.
import("voice.lib");

points = 80;
intervals = points + 1;
length = 0.6135;
radius = 0.252e-3;
mu = 7860 * pi * radius^2;
tension = 30 + key(0);

lambda2 = tension / mu * (intervals / (length * rate))^2;
zeta = 2e11 * pi * radius^4 / 4 * (intervals / length)^2 / tension;
sigma = 2 * 3e-9 * rate;
gamma = 0.8 / rate;
push = 1000 * intervals / (mu * length * rate^2 * (1 + gamma)) * (age(0) == 1);

// The share of point p, from 0, in a place given as a share of the length.
weight(place, p) = max(0, 1 - abs(place * intervals - (p + 1)));

// Gives f each point, then the sum of its neighbours. The ends are held at 0.
stencil(f) = route(points, 2 * points, par(p, points, (p + 1, 2 * p + 1, p + 1, 2 * p, p + 1, 2 * p + 4)))
    : par(p, points, f);
bend(z, sides) = z - zeta * (sides - 2 * z);
pull(w, sides) = lambda2 / (1 + gamma) * (sides - 2 * w);

// The state is y and v of each point in turn.
acceleration = par(p, points, _ + sigma * _) : stencil(bend) : stencil(pull);
move(p, y, v, a) = y + next, next
with {
    next = (1 - 2 * gamma / (1 + gamma)) * v + a + weight(0.12, p) * push;
};
state = par(p, 2 * points, _);
step = state <: state, acceleration
    : route(3 * points, 3 * points,
            par(p, points, (2 * p + 1, 3 * p + 1, 2 * p + 2, 3 * p + 2, 2 * points + p + 1, 3 * p + 3)))
    : par(p, points, move(p));

voice(0) = step ~ state : par(p, points, (*(weight(0.7, p)), !)) :> _;
