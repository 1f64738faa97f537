#include "host/formats/scala/scala.hpp"

#include "graph/text/text_file.hpp"
#include "graph/text/words.hpp"
#include "host/formats/scala/scala_lines.hpp"

#include <fmt/core.h>

#include <cmath>

namespace luthier {
namespace {

constexpr std::size_t max_scala_bytes = 1 << 20;
constexpr int max_degrees = 10000;

double ratio_term(std::string_view text) {
    return all_digits(text) ? parse_number(text).value_or(0) : 0;
}

/// A number with a point is in cents. Any other is a ratio, such as 3/2 or 2.
double read_pitch(ScalaLines& lines, const std::string& what) {
    const std::string_view line = lines.next(what);
    const std::string_view first = leading_number(line.substr(0, line.find('/')));
    const std::string_view rest = trim(line.substr(first.size()));
    if (first.find('.') != std::string_view::npos && !rest.starts_with('/')) {
        if (const auto cents = parse_number(first); cents && std::abs(*cents) < 1e6)
            return *cents;
    } else {
        const double above = ratio_term(first);
        const double below =
            rest.starts_with('/') ? ratio_term(leading_number(trim(rest.substr(1)))) : 1;
        // A C that stands apart is the name of a note.
        if (const std::string unit = lower_case(first_word(line.substr(first.size())));
            unit == "c" || unit == "ct" || rest.starts_with("¢") ||
            lower_case(rest).starts_with("cent"))
            lines.fail(
                fmt::format("cents need a point, as in 700.0; without one, {} is a ratio", what));
        if (above > 0 && below > 0)
            return 1200 * (std::log2(above) - std::log2(below));
    }
    lines.unexpected(what + " (cents such as 701.955, or a ratio such as 3/2)");
}

/// How many whole cycles of `size` lie below `steps`, and what remains.
std::pair<int, int> wrap_steps(int steps, std::size_t size) {
    const int cycle = static_cast<int>(size);
    const int remainder = (steps % cycle + cycle) % cycle;
    return {(steps - remainder) / cycle, remainder};
}

double degree_cents(const Scale& scale, int degree) {
    const auto [repeats, step] = wrap_steps(degree, scale.cents.size());
    return repeats * scale.cents.back() + (step > 0 ? scale.cents[step - 1] : 0);
}

std::optional<double> key_cents(const Scale& scale, const Keymap& keymap, int key) {
    if (keymap.degrees.empty())
        return degree_cents(scale, key - keymap.middle_key);
    const auto [repeats, entry] = wrap_steps(key - keymap.middle_key, keymap.degrees.size());
    const std::optional<int> degree = keymap.degrees[entry];
    if (!degree)
        return std::nullopt;
    const double octave =
        keymap.octave_degree > 0 ? degree_cents(scale, keymap.octave_degree) : scale.cents.back();
    return repeats * octave + degree_cents(scale, *degree);
}

/// The first degree that is skipped, if the entries count from 0 to their own number without it.
std::optional<int> lost_degree(const std::vector<std::optional<int>>& degrees) {
    std::optional<int> lost;
    for (int i = 0; i < std::ssize(degrees); ++i) {
        if (!lost && degrees[i] == i + 1)
            lost = i;
        if (degrees[i] != i + (lost ? 1 : 0))
            return std::nullopt;
    }
    return lost;
}

/// The format lets a map leave out unmapped keys at its end. A line lost further up would look the
/// same and shift all the others, so a short map that shows signs of one is refused.
std::vector<std::optional<int>> read_entries(ScalaLines& lines, int size) {
    std::vector<std::optional<int>> degrees;
    std::optional<std::size_t> blank;
    for (int i = 1; i <= size && !lines.at_end(); ++i) {
        const std::string what = fmt::format("entry {} of {}", i, size);
        const std::string_view word = lines.word(what);
        degrees.emplace_back();
        if (lower_case(word) != "x")
            degrees.back() =
                lines.as_whole(word, what + ": x or a degree", -max_degrees, max_degrees);
        if (i == 1)
            blank = lines.blank_line_ahead();
    }
    const auto refuse = [&](const std::string& sign) {
        lines.fail(fmt::format("the map ends after {} of its {} entries, and {}; write x for each "
                               "key that is unmapped",
                               degrees.size(), size, sign));
    };
    if (blank && std::ssize(degrees) < size)
        refuse(fmt::format("line {} among them is blank", *blank));
    if (const auto lost = lost_degree(degrees); lost && std::ssize(degrees) == size - 1)
        refuse(fmt::format("the line of degree {} seems lost", *lost));
    degrees.resize(size);
    return degrees;
}

} // namespace

Scale parse_scale(std::string_view text, const std::string& name) {
    ScalaLines lines(text, name);
    Scale scale{"", {}};
    if (!lines.begins_blank() || !all_digits(lines.peek()))
        scale.description = lines.next("a description");
    const int count =
        lines.whole("the number of pitches, on the line after the description", 1, max_degrees);
    for (int i = 1; i <= count; ++i)
        scale.cents.push_back(read_pitch(lines, fmt::format("pitch {} of {}", i, count)));
    return scale;
}

Keymap parse_keymap(std::string_view text, const std::string& name) {
    ScalaLines lines(text, name);
    Keymap keymap;
    const int size = lines.whole("the size of the map", 0, max_degrees);
    keymap.first_key = lines.whole("the first key to retune", 0, 127);
    keymap.last_key = lines.whole("the last key to retune", keymap.first_key, 127);
    keymap.middle_key = lines.whole("the middle key", 0, 127);
    keymap.reference_key = lines.whole("the reference key", 0, 127);
    const ScalaLines at_reference = lines;
    keymap.reference_freq = parse_number(lines.word("the reference frequency")).value_or(0);
    if (keymap.reference_freq <= 0)
        lines.unexpected("the reference frequency in Hz, above 0");
    keymap.octave_degree = lines.whole("the degree of the octave", 0, max_degrees);
    keymap.degrees = read_entries(lines, size);
    if (!key_cents({}, keymap, keymap.reference_key))
        at_reference.fail(fmt::format("the reference key {} is unmapped, so no pitch is defined",
                                      keymap.reference_key));
    return keymap;
}

Tuning make_tuning(const Scale& scale, const Keymap& keymap) {
    const double reference = key_cents(scale, keymap, keymap.reference_key).value_or(0);
    Tuning tuning{};
    for (int key = 0; key < std::ssize(tuning); ++key) {
        double freq = 0;
        if (key < keymap.first_key || key > keymap.last_key)
            freq = 440 * std::exp2((key - 69) / 12.0);
        else if (const std::optional<double> cents = key_cents(scale, keymap, key))
            freq = keymap.reference_freq * std::exp2((*cents - reference) / 1200);
        tuning[key] = freq >= 4 && freq <= 100000 ? freq : 0;
    }
    return tuning;
}

Tuning read_tuning(const std::filesystem::path& scl, const std::filesystem::path& kbm) {
    const Scale scale =
        scl.empty() ? Scale{} : parse_scale(read_text(scl, max_scala_bytes), scl.string());
    const Keymap keymap =
        kbm.empty() ? Keymap{} : parse_keymap(read_text(kbm, max_scala_bytes), kbm.string());
    return make_tuning(scale, keymap);
}

} // namespace luthier
