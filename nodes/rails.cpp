// A lossless length of waveguide: two rails of cells, whose waves r and l travel right and left.
// Each frame moves them one cell, and then `advance` of a cell further by interpolation:
//
//     r[x] <- (1 - advance) r[x] + advance r[x - 1]
//     l[x] <- (1 - advance) l[x] + advance l[x + 1]
//
// For that second move, a rail's first cell borrows from the other's last. With slope waves,
//
//     energy = sum of r^2 + l^2,     strain = mean of sqrt(1 + (r + l)^2) - 1
#include <luthier/node.hpp>

#include <cmath>

namespace {
using namespace luthier::sdk;

struct Rails {
    static constexpr const char* type = "rails";
    static constexpr Fusing fusing = Fusing::Never;
    static constexpr const char* doc =
        "Two opposite delay lines that can start loaded with a bend and report their energy and "
        "strain. The patch supplies the reflections. Every frame visits every cell, so use "
        "delay_line where that is enough. Controls are read when the note starts.";

    enum { FromLeft, FromRight, Cells, MaxCells, Advance, Apex, LeftSlope, RightSlope };
    static constexpr Port inputs[] = {
        signal("from_left", "Wave entering at the left end").required().delayed(),
        signal("from_right", "Wave entering at the right end").required().delayed(),
        control("cells", "Delay of each rail; rounded").in("samples").range(1, 65536).required(),
        setting("max_cells", "The most that cells can be").range(1, 65536).preset(4096).whole(),
        signal("advance", "Extra cells that the waves move per frame, 0 to 1; dulls them")
            .delayed(),
        control("apex", "Where the string is bent at first, in cells from the left"),
        control("left_slope", "Initial slope before the apex; each rail holds half")
            .range(-1e3, 1e3),
        control("right_slope", "Initial slope after the apex").range(-1e3, 1e3),
    };
    enum { ToRight, ToLeft, Energy, Strain };
    static constexpr Port outputs[] = {
        signal("to_right", "Wave leaving at the right end"),
        signal("to_left", "Wave leaving at the left end"),
        signal("energy", "Sum of the squares of all cells"),
        signal("strain", "Relative stretch of a string that has these slope waves"),
    };

    static constexpr int width = lanes<Vector>;

    struct Settings {
        int max_cells, room;
        bool energy, strain;

        explicit Settings(Setup& setup)
            : max_cells(static_cast<int>(setup[MaxCells].value)),
              room((max_cells / width + 1) * width), energy(setup.is_used(Energy)),
              strain(setup.is_used(Strain)) {
            setup.reserve(4 * static_cast<std::size_t>(room));
            setup.set_longest_lookahead(1);
        }
    };

    int cells;
    int side; ///< memory holds r, l and a spare pair, each followed by zeros; this one is in use
    bool started;

    void reset(const Reset& /*lane*/) { started = false; }

    void update(const Update& controls, const Settings& settings) {
        if (controls[Cells] >= settings.max_cells + 0.5)
            controls.warn("cells is above max_cells, and was limited to it");
        if (started)
            return;
        cells = min(static_cast<int>(std::lround(controls[Cells])), settings.max_cells);
        side = 0;
        for (int x = 0; x < (cells / width + 1) * width; ++x) {
            const double before_apex = clamp(controls[Apex] - x, 0, 1);
            const double slope = std::lerp(controls[RightSlope], controls[LeftSlope], before_apex);
            for (int rail = 0; rail < 4; ++rail)
                controls.memory[rail * settings.room + x] =
                    x < cells ? static_cast<float>(slope / 2) : 0;
        }
    }

    template <class Term>
    [[nodiscard]] float sum_over_cells(const float* r, const float* l, Term term) const {
        Vector sums{};
        for (int x = 0; x < cells; x += width)
            sums += term(load<Vector>(r + x), load<Vector>(l + x));
        float sum = 0;
        for (int k = 0; k < width; ++k)
            sum += sums[k];
        return sum;
    }

    static Vector cell_energy(Vector r, Vector l) { return r * r + l * l; }
    static Vector cell_strain(Vector r, Vector l) {
        const Vector square = (r + l) * (r + l);
        return square / (square_root(1.0F + square) + 1.0F);
    }

    [[nodiscard]] int lookahead(const Block<float>& /*block*/) const { return 1; }

    void produce(const Block<float>& block, const Settings& settings) const {
        const float* r = block.memory + 2 * side * settings.room;
        const float* l = r + settings.room;
        *block.output(ToRight) = r[cells - 1];
        *block.output(ToLeft) = l[0];
        if (settings.energy)
            *block.output(Energy) = sum_over_cells(r, l, cell_energy);
        if (settings.strain)
            *block.output(Strain) = sum_over_cells(r, l, cell_strain) / static_cast<float>(cells);
    }

    void consume(const Block<float>& block, const Settings& settings) {
        float* r = block.memory + 2 * side * settings.room;
        float* l = r + settings.room;
        const int last = cells - 1;
        __builtin_memmove(r + 1, r, last * sizeof(float));
        __builtin_memmove(l, l + 1, last * sizeof(float));
        r[0] = block.input(FromLeft)[0];
        l[last] = block.input(FromRight)[0];
        started = true;

        const float advance = clamp(block.input(Advance)[0], 0, 1);
        if (advance == 0)
            return;
        side = 1 - side;
        float* next_r = block.memory + 2 * side * settings.room;
        float* next_l = next_r + settings.room;
        next_r[0] = r[0] + advance * (l[0] - r[0]);
        next_l[last] = l[last] + advance * (r[last] - l[last]);
        for (int x = 0; x < last; ++x) {
            next_r[x + 1] = r[x + 1] + advance * (r[x] - r[x + 1]);
            next_l[x] = l[x] + advance * (l[x + 1] - l[x]);
        }
    }
};

} // namespace

LUTHIER_ONE_LANE_NODE(Rails)
