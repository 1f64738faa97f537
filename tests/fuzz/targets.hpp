// What the fuzzers feed. Each function takes any bytes. It may throw luthier::Error, which is how
// bad input is refused; any other exception means that a promise was broken.
#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <string_view>

namespace luthier::fuzz {

void feed_csv(std::string_view bytes);
void feed_expression(std::string_view bytes);
void feed_midi(std::string_view bytes);
void feed_obj(std::string_view bytes);
void feed_patch(std::string_view bytes);
void feed_scala(std::string_view bytes);
void feed_sound(std::string_view bytes);

inline const std::map<std::string, void (*)(std::string_view)> targets{
    {"csv", feed_csv},     {"expression", feed_expression}, {"midi", feed_midi},  {"obj", feed_obj},
    {"patch", feed_patch}, {"scala", feed_scala},           {"sound", feed_sound}};

inline void insist(bool holds, const char* promise) {
    if (!holds)
        throw std::logic_error(std::string("broken promise: ") + promise);
}

} // namespace luthier::fuzz
