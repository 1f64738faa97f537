// A jump of a sounding string's pitch would click. So the inputs that set the pitch move to their
// new values gradually, at 100 octaves a second: a whole tone takes 1.7 ms.
#pragma once

#include "string_inputs.hpp"

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

struct StringGlide {
    static constexpr double octaves_per_second = 100;

    static constexpr int stride = 4; ///< frames between moves of `now`, as retuning is costly

    StringInputs now, wanted;
    double pull; ///< tension over length. It scales an output, so it moves in every frame.
    double rate;
    int frames_left;

    void aim(const StringInputs& given, double new_rate, bool sounding) {
        rate = new_rate;
        if (!sounding || (given.tune > 0) != (now.tune > 0)) {
            frames_left = 0;
        } else if (const double pitch = given.fundamental(rate);
                   pitch != wanted.fundamental(rate)) {
            const double octaves = std::abs(std::log2(pitch / now.fundamental(rate)));
            frames_left = static_cast<int>(octaves / octaves_per_second * rate);
        }
        const StringInputs before = now;
        now = wanted = given;
        if (frames_left > 0)
            for (const auto input : gliding)
                now.*input = before.*input;
        else
            pull = given.tension / given.length;
    }

    /// One frame on, while there are frames left. Returns whether `now` has moved.
    bool advance() {
        pull += (wanted.tension / wanted.length - pull) / frames_left;
        if (--frames_left % stride != 0)
            return false;
        for (const auto input : gliding)
            now.*input += (wanted.*input - now.*input) * stride / (frames_left + stride);
        if (frames_left == 0)
            aim(wanted, rate, false);
        return true;
    }

private:
    static constexpr double StringInputs::*gliding[] = {
        &StringInputs::length,  &StringInputs::radius, &StringInputs::density,
        &StringInputs::tension, &StringInputs::young,  &StringInputs::tune};
};

} // namespace LUTHIER_ISA
} // namespace luthier::sdk
