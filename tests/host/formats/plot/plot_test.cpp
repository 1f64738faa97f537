#include "graph/text/words.hpp"
#include "host/formats/plot/scale.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <cairo.h>

#include <cmath>
#include <cstring>

using namespace luthier;
using namespace luthier::plot;

namespace {

std::string tick_labels(const Scale& scale) {
    std::vector<std::string> labels;
    for (const Tick& tick : scale.ticks(50))
        labels.push_back(tick.label);
    return join(labels, " ");
}

unsigned colour_at(const std::filesystem::path& png, int x, int y) {
    cairo_surface_t* image = cairo_image_surface_create_from_png(png.c_str());
    REQUIRE(cairo_surface_status(image) == CAIRO_STATUS_SUCCESS);
    unsigned colour = 0;
    std::memcpy(
        &colour,
        cairo_image_surface_get_data(image) + y * cairo_image_surface_get_stride(image) + 4 * x, 4);
    cairo_surface_destroy(image);
    return colour & 0xffffffU;
}

} // namespace

TEST_CASE("ticks fall on round values") {
    CHECK(tick_labels({-0.25, 0.25, false, 0, 300}) == "-0.2 -0.1 0 0.1 0.2");
    CHECK(tick_labels({20, 1000, true, 0, 300}) == "20 50 100 200 500 1000");
    CHECK(tick_labels({1e-3, 1e3, true, 0, 200}) == "0.001 0.1 10 1000");
}

TEST_CASE("a log axis gives each decade the same length and ignores what it cannot show") {
    const Scale scale = fit_scale({.log = true}, {-1, 0, 10, 1000, NAN}, 0, 0, 200);
    CHECK(scale.pixel(100) == Approx(100));
    CHECK(scale.value(200) == Approx(1000));
}

TEST_CASE("bars and heat maps are drawn where their data lie") {
    test::Sandbox box;
    const Panel bars{.series = {{.x = {1, 2}, .y = {1, 10}, .style = Style::Bars}}};
    const Panel heat{.heat_map = HeatMap{.columns = {{0, 0}, {0, 1}}}};
    write_figure(box / "a.png", {.panels = {bars, heat}});
    CHECK(colour_at(box / "a.png", 650, 100) == 0x0072b2);
    CHECK(colour_at(box / "a.png", 250, 100) != 0x0072b2);
    CHECK(colour_at(box / "a.png", 650, 320) > 0xf00000);
    CHECK(colour_at(box / "a.png", 650, 440) < 0x100000);
    CHECK(colour_at(box / "a.png", 250, 320) < 0x100000);
}

TEST_CASE("odd data and text still give a figure") {
    test::Sandbox box;
    const Figure figure{"caf\xe9 <script>\n",
                        {{},
                         {.series = {{"flat", {1, 1}, {5, 5}, Style::Points, {"\xff"}}}},
                         {.y = {.log = true}, .series = {{"gaps", {0, 1, 2}, {NAN, -1, 1e300}}}},
                         {.series = {{"vast", {-1e308, 1e308}, {0, HUGE_VAL}}}},
                         {.heat_map = HeatMap{}}}};
    write_figure(box / "a.PNG", figure);
    write_figure(box / "a.svg", figure);
    CHECK(box.read("a.PNG").starts_with("\x89PNG"));
    CHECK_CONTAINS(box.read("a.svg"), "</svg>");
    CHECK(box.read("a.svg").find("<script>") == std::string::npos);
    CHECK_CONTAINS(error_from([&] { write_figure(box / "a.jpg", figure); }), ".png or .svg");
}
