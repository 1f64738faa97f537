#include "host/measure/notes/layers.hpp"

#include "graph/text/words.hpp"
#include "host/measure/distance/distance.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <map>
#include <numbers>
#include <optional>
#include <set>

namespace luthier::match {
namespace {

/// An instrument may be tuned off 440 Hz, and a piano's ends are stretched by more than a quarter
/// tone. So keys are given from the middle outwards, each expecting its neighbour's offset.
void assign_keys(std::vector<RecordedNote>& notes) {
    constexpr double turn = 2 * std::numbers::pi;
    std::ranges::stable_sort(notes, {}, &RecordedNote::pitch);
    const std::ptrdiff_t count = std::ssize(notes);
    std::complex<double> sum;
    for (std::ptrdiff_t i = count / 4; i < count - count / 4; ++i)
        sum += std::polar(1.0, turn * key_of_freq(notes[i].pitch));
    const double usual = std::arg(sum) / turn; // semitones
    for (const int direction : {-1, 1}) {
        double expected = usual;
        for (std::ptrdiff_t i = count / 2; i >= 0 && i < count; i += direction) {
            const double place = key_of_freq(notes[i].pitch);
            notes[i].key = static_cast<int>(std::lround(place - expected));
            expected = std::lerp(usual, place - notes[i].key, 0.75);
        }
    }
}

using Words = std::vector<std::string>;

/// The runs of letters and of digits in a file's name, without its extension.
Words words_of(const std::string& name) {
    Words words;
    int before = 0;
    for (const char c : lower_case(name.substr(0, name.rfind('.')))) {
        const int kind = c >= '0' && c <= '9' ? 1 : c >= 'a' && c <= 'z' ? 2 : 0;
        if (kind != 0 && kind != before)
            words.emplace_back();
        if (kind != 0)
            words.back() += c;
        before = kind;
    }
    return words;
}

std::optional<double> rank_of_dynamic(const std::string& word) {
    static const std::map<std::string, double> ranks{
        {"pppp", 0},  {"ppp", 1},   {"pp", 2},         {"p", 3},     {"mp", 4},         {"mf", 6},
        {"f", 7},     {"ff", 8},    {"fff", 9},        {"ffff", 10}, {"pianissimo", 2}, {"soft", 3},
        {"quiet", 3}, {"low", 3},   {"vl", 3},         {"med", 5},   {"medium", 5},     {"mid", 5},
        {"mezzo", 5}, {"vm", 5},    {"forte", 7},      {"hard", 7},  {"loud", 7},       {"high", 7},
        {"vh", 7},    {"piano", 3}, {"fortissimo", 8}, {"l", 3},     {"m", 5},          {"h", 7},
        {"lo", 3},    {"hi", 7}};
    const auto found = ranks.find(word);
    return found != ranks.end() ? std::optional(found->second) : std::nullopt;
}

/// The names of one key's files.
struct KeyNames {
    std::vector<Words> names;

    /// Each name's word at one place; nothing if they are all the same, or one has none.
    [[nodiscard]] Words column(std::size_t place) const {
        Words words;
        for (const Words& name : names)
            if (place < name.size())
                words.push_back(name[place]);
        const bool differ = std::ranges::adjacent_find(words, std::not_equal_to{}) != words.end();
        return differ && words.size() == names.size() ? words : Words{};
    }
};

/// The value of a number, or a single letter's place in the alphabet.
std::optional<double> rank_of_label(const std::string& word) {
    if (word[0] <= '9')
        return parse_number(word);
    return word.size() == 1 ? std::optional<double>(word[0] - 'a' + 1) : std::nullopt;
}

/// Whether the key has the same labels somewhere in its names, or only some of them, or more.
bool shares_labels(const KeyNames& key, const std::set<std::string>& labels) {
    for (std::size_t place = 0; place < key.names[0].size(); ++place) {
        const Words column = key.column(place);
        const std::set<std::string> own(column.begin(), column.end());
        if (!own.empty() &&
            (std::ranges::includes(own, labels) || std::ranges::includes(labels, own)))
            return true;
    }
    return false;
}

/// Numbers or letters are layers if a word says so, or if most other keys have the same ones.
/// Serial numbers are not, nor are the digits of a random name.
bool labels_are_layers(const KeyNames& key, std::size_t place, const std::vector<KeyNames>& all) {
    const std::string before = place > 0 ? key.names[0][place - 1] : "";
    if (std::set<std::string>{"v", "vel", "velocity", "vl", "l", "layer", "level", "dyn"}.contains(
            before))
        return true;
    if (before == "rr" || before == "take")
        return false;
    const Words own = key.column(place);
    int others = 0, alike = 0;
    for (const KeyNames& other : all)
        if (&other != &key && other.names.size() > 1) {
            ++others;
            alike += shares_labels(other, {own.begin(), own.end()}) ? 1 : 0;
        }
    if (others > 0)
        return 2 * alike >= others;
    return std::ranges::all_of(own, [&](const std::string& word) {
        return rank_of_label(word) <= static_cast<double>(own.size());
    });
}

/// For each file of a key, what its name says of its loudness; all 0 if the names say nothing.
std::vector<double> ranks_by_name(const KeyNames& key, const std::vector<KeyNames>& all) {
    for (const bool labels : {false, true})
        for (std::size_t place = 0; place < key.names[0].size(); ++place) {
            std::vector<double> ranks;
            for (const std::string& word : key.column(place))
                if (const auto rank = labels ? rank_of_label(word) : rank_of_dynamic(word))
                    ranks.push_back(*rank);
            if (ranks.size() == key.names.size() && (!labels || labels_are_layers(key, place, all)))
                return ranks;
        }
    return std::vector<double>(key.names.size());
}

} // namespace

double loudness_of(const RecordedNote& note) {
    const Samples samples = note.samples;
    return decibels(rms(
        excerpt(samples.subspan(distance::onset_of(samples)), distance::rate, 0, loudness_span)));
}

std::vector<std::span<const RecordedNote>> notes_by_key(const std::vector<RecordedNote>& notes) {
    std::vector<std::span<const RecordedNote>> keys;
    for (auto first = notes.begin(); first != notes.end(); first += std::ssize(keys.back()))
        keys.emplace_back(first, std::find_if(first, notes.end(), [&](const RecordedNote& note) {
                              return note.key != first->key;
                          }));
    return keys;
}

void assign_keys_and_layers(std::vector<RecordedNote>& notes) {
    if (notes.empty())
        return;
    assign_keys(notes);
    std::ranges::stable_sort(notes, {}, &RecordedNote::key);
    std::vector<KeyNames> keys;
    for (const auto layers : notes_by_key(notes)) {
        keys.emplace_back();
        for (const RecordedNote& note : layers)
            keys.back().names.push_back(words_of(note.name));
    }
    auto first = notes.begin();
    for (const KeyNames& key : keys) {
        std::vector<std::tuple<double, double, int>> order;
        for (int i = 0; const double rank : ranks_by_name(key, keys)) {
            order.emplace_back(rank, loudness_of(first[i]), i);
            ++i;
        }
        std::ranges::sort(order);
        for (int layer = 1; const auto& [rank, loudness, i] : order) {
            first[i].velocity = 127.0 * layer / static_cast<double>(order.size());
            first[i].layer = layer++;
        }
        std::ranges::sort(first, first + std::ssize(order), {}, &RecordedNote::layer);
        first += std::ssize(order);
    }
}

} // namespace luthier::match
