#include "host/measure/match/match.hpp"

#include "graph/engine/engine.hpp"
#include "graph/flatten/load.hpp"
#include "host/measure/signal/level.hpp"

namespace luthier::match {
namespace {

std::vector<Fit> search(const Note& note, const Request& request, const Report& report) {
    std::vector<Fit> fits;
    if (request.paper) {
        for (int count = request.fewest; count <= request.most; ++count)
            fits.push_back(genetic_search(note.bands, count, request.seed, [&](double done) {
                report((count - request.fewest + done) / (request.most - request.fewest + 1));
            }));
    } else {
        fits = signed_search(note.bands, request.most, request.seed, report);
        fits.erase(fits.begin(), fits.begin() + request.fewest - 1);
    }
    return fits;
}

} // namespace

Sound play_as_recorded(const std::string& patch, const Note& note, const Library& library) {
    const LoadOptions options{
        .rate = static_cast<double>(note.sound.rate), .set = {{"sustain", "0"}}, .voices = 1};
    Engine engine(load_patch_text(patch, "matched.yaml", library, options));
    Sound sound{note.sound.rate, std::vector<float>(note.sound.samples.size())};
    const Event key = Event::note_on(0, 0, key_of_freq(note.f0), 1, 1, true);
    float* channel = sound.samples.data();
    engine.process(nullptr, &channel, static_cast<int>(sound.samples.size()), {&key, 1});
    return sound;
}

std::vector<Match> match_note(const Note& note, const Request& request, const Library& library,
                              const Report& report) {
    constexpr double search_share = 0.9;
    const auto fits = search(note, request, [&](double done) { report(search_share * done); });
    std::vector<Match> matches;
    for (const Fit& fit : fits) {
        Match& match = matches.emplace_back(Match{voicing_of(note, fit)});
        match.patch = patch_text(match.voicing);
        match.error = error_of(fit);
        match.rendered = measure_bands(play_as_recorded(match.patch, note, library), note.f0);
        match.rendered_error = band_error(match.rendered, note.bands);
        report(search_share + (1 - search_share) * static_cast<double>(matches.size()) /
                                  static_cast<double>(fits.size()));
    }
    return matches;
}

} // namespace luthier::match
