// Most changes of bytes break a text's syntax and so reach little code. Half of the mutations
// therefore exchange one whole word or number, for another of the text or for an extreme number.
#include <algorithm>
#include <cctype>
#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <vector>

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t room);

namespace {

constexpr std::string_view extremes[] = {
    "0",    "1",     "2",   "-1",   "0.5",   "0.02",   "17",         "63.9",  "64",   "4096",
    "1e-9", "1e-40", "1e9", "1e38", "1e308", "-1e308", "2147483648", "input", "rate", "note.freq"};

std::vector<std::string_view> words_of(std::string_view text) {
    const auto in_word = [](unsigned char c) { return std::isalnum(c) || c == '_' || c == '.'; };
    std::vector<std::string_view> words;
    for (auto end = text.begin();;) {
        const auto begin = std::find_if(end, text.end(), in_word);
        end = std::find_if_not(begin, text.end(), in_word);
        if (begin == end)
            return words;
        if (end == text.end() || *end != ':') // keys of maps are left alone
            words.emplace_back(begin, end);
    }
}

} // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t room, unsigned seed) {
    std::minstd_rand random(seed);
    const std::string_view text(reinterpret_cast<const char*>(data), size);
    const std::vector<std::string_view> words = words_of(text);
    if (words.empty() || random() % 2 == 0)
        return LLVMFuzzerMutate(data, size, room);
    const std::string_view old = words[random() % words.size()];
    std::string changed(text);
    changed.replace(old.data() - text.data(), old.size(),
                    random() % 3 == 0 ? words[random() % words.size()]
                                      : extremes[random() % std::size(extremes)]);
    return changed.copy(reinterpret_cast<char*>(data), room);
}
