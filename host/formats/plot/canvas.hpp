// The few drawing operations that figures need, on cairo. Lengths are pixels from the top left.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

struct _cairo;

namespace luthier::plot {

using Colour = std::uint32_t; ///< 0xRRGGBB

struct Point {
    double x, y;
};

struct Box {
    double left, top, width, height;

    [[nodiscard]] double right() const { return left + width; }
    [[nodiscard]] double bottom() const { return top + height; }
};

struct Lettering {
    double align = 0; ///< 0 starts at the point, 0.5 is centred on it and 1 ends there
    double size = 12;
    bool upwards = false;
};

class Canvas {
public:
    Canvas(int width, int height, bool svg);
    Canvas(const Canvas&) = delete;
    Canvas& operator=(const Canvas&) = delete;

    void fill(Box box, Colour colour);
    /// A point that is not finite breaks the line.
    void line(const std::vector<Point>& points, Colour colour, double width, bool dashed = false);
    void dot(Point centre, Colour colour);
    /// One colour per pixel of a box of whole pixels, row by row.
    void image(Box box, std::vector<Colour> pixels);
    /// `at` is halfway up the letters.
    void text(Point at, const std::string& text, Lettering lettering = {});
    double text_width(const std::string& text, double size = 12);

    void clip(Box box);
    void unclip();

    /// The bytes of the file. Throws Error if anything could not be drawn.
    std::string finish();

private:
    struct Destroy {
        void operator()(_cairo* context) const;
    };
    void use(Colour colour);

    bool svg_;
    std::string bytes_;
    std::unique_ptr<_cairo, Destroy> context_;
};

} // namespace luthier::plot
