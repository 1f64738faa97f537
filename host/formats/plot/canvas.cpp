#include "host/formats/plot/canvas.hpp"

#include "graph/text/error.hpp"

#include <cairo-svg.h>
#include <cairo.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#if defined(__SANITIZE_ADDRESS__)
#include <sanitizer/lsan_interface.h>
#endif

namespace luthier::plot {
namespace {

/// Fontconfig keeps its caches by offset, which the leak checker takes for lost memory.
#if defined(__SANITIZE_ADDRESS__)
using FontCacheScope = __lsan::ScopedDisabler;
#else
struct FontCacheScope {};
#endif

cairo_status_t append_bytes(void* bytes, const unsigned char* data, unsigned length) {
    static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), length);
    return CAIRO_STATUS_SUCCESS;
}

/// Text that cairo refuses would spoil the whole drawing, so it is tried on a spare context.
std::string drawable(cairo_t* context, std::string text) {
    std::ranges::replace_if(
        text, [](unsigned char c) { return c < ' '; }, ' ');
    cairo_t* spare = cairo_create(cairo_get_target(context));
    cairo_text_extents_t extents;
    cairo_text_extents(spare, text.c_str(), &extents);
    if (cairo_status(spare) != CAIRO_STATUS_SUCCESS)
        std::ranges::replace_if(
            text, [](unsigned char c) { return c > '~'; }, '?');
    cairo_destroy(spare);
    return text;
}

/// Cairo's coordinates have 24 bits.
double within_reach(double pixel) {
    return std::clamp(pixel, -1e5, 1e5);
}

} // namespace

void Canvas::Destroy::operator()(cairo_t* context) const {
    cairo_destroy(context);
}

Canvas::Canvas(int width, int height, bool svg) : svg_(svg) {
    cairo_surface_t* surface =
        svg ? cairo_svg_surface_create_for_stream(append_bytes, &bytes_, width, height)
            : cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    context_.reset(cairo_create(surface));
    cairo_surface_destroy(surface);
    cairo_set_line_join(context_.get(), CAIRO_LINE_JOIN_BEVEL);
    fill({0, 0, static_cast<double>(width), static_cast<double>(height)}, 0xffffff);
}

void Canvas::use(Colour colour) {
    const auto part = [&](unsigned shift) { return ((colour >> shift) & 255U) / 255.0; };
    cairo_set_source_rgb(context_.get(), part(16), part(8), part(0));
}

void Canvas::fill(Box box, Colour colour) {
    use(colour);
    cairo_rectangle(context_.get(), box.left, box.top, box.width, box.height);
    cairo_fill(context_.get());
}

void Canvas::line(const std::vector<Point>& points, Colour colour, double width, bool dashed) {
    cairo_t* context = context_.get();
    for (const Point point : points)
        if (std::isfinite(point.x) && std::isfinite(point.y))
            cairo_line_to(context, within_reach(point.x), within_reach(point.y));
        else
            cairo_new_sub_path(context);
    const double dashes[] = {6, 4};
    use(colour);
    cairo_set_dash(context, dashes, dashed ? 2 : 0, 0);
    cairo_set_line_width(context, width);
    cairo_stroke(context);
}

void Canvas::dot(Point centre, Colour colour) {
    use(colour);
    cairo_arc(context_.get(), within_reach(centre.x), within_reach(centre.y), 3.5, 0,
              2 * std::numbers::pi);
    cairo_fill(context_.get());
}

void Canvas::image(Box box, std::vector<Colour> pixels) {
    const auto width = static_cast<int>(box.width);
    cairo_surface_t* surface = cairo_image_surface_create_for_data(
        reinterpret_cast<unsigned char*>(pixels.data()), CAIRO_FORMAT_RGB24, width,
        static_cast<int>(box.height), 4 * width);
    cairo_set_source_surface(context_.get(), surface, box.left, box.top);
    cairo_paint(context_.get());
    use(0);
    cairo_surface_finish(surface);
    cairo_surface_destroy(surface);
}

double Canvas::text_width(const std::string& text, double size) {
    [[maybe_unused]] const FontCacheScope scope;
    cairo_text_extents_t extents;
    cairo_set_font_size(context_.get(), size);
    cairo_text_extents(context_.get(), drawable(context_.get(), text).c_str(), &extents);
    return extents.x_advance;
}

void Canvas::text(Point at, const std::string& text, Lettering lettering) {
    [[maybe_unused]] const FontCacheScope scope;
    cairo_t* context = context_.get();
    const double width = text_width(text, lettering.size);
    cairo_save(context);
    cairo_translate(context, within_reach(at.x), within_reach(at.y));
    if (lettering.upwards)
        cairo_rotate(context, -std::numbers::pi / 2);
    use(0x222222);
    cairo_move_to(context, -lettering.align * width, 0.36 * lettering.size);
    cairo_show_text(context, drawable(context, text).c_str());
    cairo_new_path(context);
    cairo_restore(context);
}

void Canvas::clip(Box box) {
    cairo_rectangle(context_.get(), box.left, box.top, box.width, box.height);
    cairo_clip(context_.get());
}

void Canvas::unclip() {
    cairo_reset_clip(context_.get());
}

std::string Canvas::finish() {
    [[maybe_unused]] const FontCacheScope scope;
    cairo_surface_t* surface = cairo_get_target(context_.get());
    cairo_status_t status = cairo_status(context_.get());
    if (status == CAIRO_STATUS_SUCCESS && !svg_)
        status = cairo_surface_write_to_png_stream(surface, append_bytes, &bytes_);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    if (status != CAIRO_STATUS_SUCCESS)
        throw Error(std::string("cannot draw the figure: ") + cairo_status_to_string(status));
    return bytes_;
}

} // namespace luthier::plot
