#include "host/measure/modal/modal.hpp"

#include "host/measure/modal/descent.hpp"
#include "host/measure/modal/voice_text.hpp"

namespace luthier::match {
namespace {

FittedVoice fit_modal(const std::vector<RecordedNote>& notes, modal::Resonator resonator,
                      const FitOptions& options) {
    constexpr double measuring_share = 0.4;
    std::vector<modal::Evidence> evidence;
    for (const RecordedNote& note : notes) {
        evidence.push_back(modal::evidence_of(note, resonator));
        options.progress(measuring_share * static_cast<double>(evidence.size()) /
                         static_cast<double>(notes.size()));
    }
    modal::Model model(modal::layout_of(evidence, resonator, options.seed));
    modal::descend(model, evidence,
                   [&](double done) { options.progress(std::lerp(measuring_share, 1, done)); });
    return modal::voice_of(model, modal::even_loudness(model, evidence));
}

} // namespace

FittedVoice fit_string(const std::vector<RecordedNote>& notes, const FitOptions& options) {
    return fit_modal(notes, modal::Resonator::String, options);
}

FittedVoice fit_bar(const std::vector<RecordedNote>& notes, const FitOptions& options) {
    return fit_modal(notes, modal::Resonator::Bar, options);
}

} // namespace luthier::match
