// A stiff, lossy string with hinged ends, by finite differences:
//
//     y_tt = c^2 y_xx - (young radius^2 / 4 density) y_xxxx - 2 b1 y_t + 2 b3 y_ttt + force / mu
//
// with mu = density pi radius^2 and c^2 = tension / mu, in SI units. The state runs one force-free
// step ahead: each frame adds its force to that step, reads the outputs and steps again. So `free`
// costs nothing, and a hammer can solve for its next force exactly.
#include "common/stiff_string.hpp"

namespace {
using namespace luthier::sdk;

struct FdString {
    static constexpr const char* type = "fd_string";
    static constexpr const char* doc =
        "Stiff, lossy string in physical units, by finite differences. It picks the finest stable "
        "grid unless given one. To strike it, wire free and compliance to a hammer_contact.";

    enum { Force, Length, MaxIntervals = Length + 10, Pickup };
    static constexpr Port inputs[] = {
        signal("force", "Force at position").in("N").required(),
        string_port::length,
        string_port::radius,
        string_port::density,
        string_port::tension,
        string_port::young,
        string_port::b1,
        string_port::b3,
        string_port::tune,
        string_port::position,
        string_port::intervals,
        string_port::max_intervals,
        control("pickup", "Where out is read, as a share of the length").range(0, 1).preset(0.7),
    };
    enum { Out, Free, Bridge, Compliance, Freq, Inharmonicity, Grid, Limit };
    static constexpr Port outputs[] = {
        signal("out", "Displacement at pickup").in("m"),
        signal("free", "Displacement at position after the next frame, if that has no force")
            .in("m"),
        signal("bridge", "Sideways pull of the tension on the far end").in("N"),
        control("compliance", "How far a force moves position within one frame")
            .in("m/N")
            .range(0, unbounded),
        control("freq", "Fundamental of the continuous string").in("Hz").range(0, unbounded),
        control("inharmonicity", "B: partial n lies at n f0 sqrt(1 + B n^2)").range(0, unbounded),
        control("grid", "Intervals in use").range(2, 8192),
        control("limit", "Stability bound on the intervals").range(0, unbounded),
    };

    struct Settings {
        explicit Settings(Setup& setup) {
            setup.reserve(StiffString::floats_for(setup[MaxIntervals].value));
        }
    };

    /// Strings of up to this many rows have a loop of their own, unrolled and held in registers.
    static constexpr int short_rows = 12;

    StiffString string;
    StringTap pickup;
    int last_point;
    float pull; ///< newtons on the bridge per metre at the last point

    void reset(const Reset& /*lane*/) { string = {}; }

    void update(const Update& controls) {
        const auto given = StringInputs::from(controls, Length);
        const StringGrid grid = plan_grid(given, controls.rate);
        if (grid.warning != nullptr)
            controls.warn(grid.warning);
        string.set(grid, given.position, controls.memory);
        pickup = string.tap(controls[Pickup]);
        last_point = string.place(grid.intervals - 1);
        pull = static_cast<float>(given.tension * grid.intervals / given.length);
        controls.output(Compliance, string.compliance);
        controls.output(Freq, grid.fundamental);
        controls.output(Inharmonicity, grid.inharmonicity);
        controls.output(Grid, grid.intervals);
        controls.output(Limit, grid.limit);
    }

    void process(const Block<float>& block) const {
        if (block.frames > 4 && string.rows <= short_rows)
            run_short<1>(block);
        else
            run(block, reinterpret_cast<StringRow*>(block.memory), string.rows, [] {});
    }

    template <int Rows>
    void run_short(const Block<float>& block) const {
        if constexpr (Rows < short_rows)
            if (string.rows > Rows)
                return run_short<Rows + 1>(block);
        auto* stored = reinterpret_cast<StringRow*>(block.memory);
        StringRow held[Rows];
        for (int r = 0; r < Rows; ++r)
            held[r] = stored[r];
        run(block, held, Rows, [&] {
            for (int r = 0; r < Rows; ++r)
                stored[r].y = held[r].y;
        });
        for (int r = 0; r < Rows; ++r)
            stored[r].v = held[r].v;
    }

    /// `publish` puts the rows' displacements in the block's memory, where the taps read them.
    template <class Publish>
    void run(const Block<float>& block, StringRow* row, int rows, Publish publish) const {
        const auto force = block.input(Force);
        float* out = block.output(Out);
        float* free = block.output(Free);
        float* bridge = block.output(Bridge);
        for (int n = 0; n < block.frames; ++n) {
            if (force[n] != 0) {
                StiffString::push(row, rows, force[n]);
                publish();
            }
            out[n] = pickup.read(block.memory);
            bridge[n] = pull * block.memory[last_point];
            string.step(row, rows);
            publish();
            free[n] = string.contact.read(block.memory);
        }
    }
};

} // namespace

LUTHIER_ONE_LANE_NODE(FdString)
