#include "graph/flatten/hints.hpp"

#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

bool is_among(const std::string& word, const std::vector<std::string>& names) {
    return std::ranges::count(names, word) > 0;
}

/// Our word for what Csound, Faust, Max, Pure Data and SuperCollider call something else.
std::string our_word(const std::string& word) {
    static const std::map<std::string, std::string> words{
        {"key_freq", "mtof midicps cpsmidinn midikey2hz midi2hz midi_to_freq note_freq"},
        {"db", "dbtoa dbamp ampdb db2linear dbtorms db_to_gain"},
        {"log", "ln"},
        {"clamp", "clip limit constrain"},
        {"mix", "lerp xfade crossfade"},
        {"floor", "int trunc"},
        {"abs", "fabs"},
        {"mod", "fmod wrap"},
        {"if", "select select2"},
        {"rate", "sr fs samplerate sample_rate srate"},
        {"freq", "frequency hz cps"},
        {"velocity", "vel"},
        {"key", "pitch midinote notenum"},
        {"pressure", "aftertouch"},
        {"lowpass", "lpf lp lop lores low_pass lowpass_filter butterlp"},
        {"highpass", "hpf hp hip high_pass highpass_filter butterhp"},
        {"bandpass", "bpf bp band_pass bandpass_filter butterbp reson resonator"},
        {"filter", "biquad svf"},
        {"envelope", "adsr asr ar ad env envgen linen linseg"},
        {"sine_table", "sine sinosc osc oscil oscili cycle"},
        {"oscillator", "lfo vco vco2 blit blep"},
        {"saw", "sawtooth sawosc lfsaw"},
        {"pulse", "square rect pwm lfpulse"},
        {"triangle", "tri lftri"},
        {"phasor", "ramp metro clock sequencer"},
        {"hold", "sah sample_and_hold sample_hold samphold sandh"},
        {"lag", "smooth smoother smoo slew port portamento"},
        {"sampler", "sample playbuf diskin diskin2 loscil soundfile"},
        {"convolver", "convolve convolution conv ftconv partconv pconvolve ir impulse_response"},
        {"reverb", "freeverb reverbsc gverb zita_rev1 fdn"},
        {"delay_line", "delay echo comb"},
        {"noise", "whitenoise white_noise rand"},
        {"waveguide", "karplus karplus_strong"}};
    std::string lower = lower_case(word);
    for (const auto& [ours, theirs] : words)
        if (is_among(lower, split(theirs, ' ')))
            return ours;
    return lower;
}

/// How to get the thing that is called `word` here, as what it is; empty if there is none.
std::string way_to(const std::string& word, bool as_type, const Library& library) {
    const char* lead = as_type ? "; did you mean" : "; that is a node: add one with";
    if (library.types().contains(word))
        return as_type ? fmt::format("{} '{}'?", lead, word)
                       : fmt::format("{} 'type: {}'", lead, word);
    const char* end = as_type ? "?" : "";
    for (const auto& [name, type] : library.types())
        for (const luthier_port& port : type->inputs)
            if (port.kind == LUTHIER_CHOICE && is_among(word, split(port.choices, '|')))
                return fmt::format("{} 'type: {}' {} '{}: {}'{}", lead, name,
                                   as_type ? "with" : "and", port.name, word, end);
    for (const auto& [name, file] : library.patches())
        if (name == word || name.ends_with("/" + word))
            return fmt::format("{} '{}{}{}'{}", lead, as_type ? "" : "type: ", name,
                               file.extension().string(), end);
    return "";
}

} // namespace

std::vector<std::string> note_fields() {
    return {"key",   "freq",   "velocity", "gate", "channel", "pressure",  "timbre",  "pan",
            "pedal", "random", "program",  "drum", "slot",    "slot_held", "slot_age"};
}

std::string type_hint(const std::string& type, const Library& library) {
    const std::string word = our_word(type);
    if (std::string way = way_to(word, true, library); !way.empty())
        return way;
    if (is_among(word, function_names()))
        return fmt::format("; that is a function: write {}(...) in an expression", word);
    if (is_among(word, note_fields()))
        return fmt::format("; that needs no node: read 'note.{}' inside 'voice'", word);
    std::vector<std::string> names;
    for (const auto& known : library.types())
        names.push_back(known.first);
    const std::string hint = suggestion(type, names);
    return hint.empty() ? "; 'luthier nodes' lists them" : hint;
}

std::string function_hint(const std::string& name, const Library& library) {
    const std::string word = our_word(name);
    if (is_among(word, function_names()))
        return fmt::format("; did you mean '{}'?", word);
    const std::string near = suggestion(name, function_names());
    const std::string way = name == "sine" ? "" : way_to(word, false, library);
    return way.empty() ? near : way;
}

std::string name_hint(const std::string& name, const std::vector<std::string>& known, bool in_voice,
                      const Library& library) {
    const std::string word = our_word(name);
    if (is_among(word, known))
        return fmt::format("; did you mean '{}'?", word);
    if (is_among(word, note_fields()))
        return fmt::format("; did you mean 'note.{}'{}?", word, in_voice ? "" : ", inside 'voice'");
    const std::string near = suggestion(name, known);
    if (near.empty() && word != name && is_among(word, function_names()))
        return fmt::format("; did you mean the function {}(...)?", word);
    return near.empty() && library.types().contains(word) ? way_to(word, false, library) : near;
}

std::string member_hint(const std::string& name, const std::vector<std::string>& members) {
    return suggestion(is_among(our_word(name), members) ? our_word(name) : name, members);
}

} // namespace luthier
