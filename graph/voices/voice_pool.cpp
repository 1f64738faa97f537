#include "graph/voices/voice_pool.hpp"

#include "graph/limits.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace luthier {
namespace {

constexpr double fade_seconds = 0.005;
constexpr double age_of_unused_slot = 1e6;

} // namespace

void Voice::set(NoteField field, double value) {
    double& stored = note[static_cast<int>(field)];
    changes |= stored != value ? change::note(field) : 0;
    stored = value;
}

VoicePool::VoicePool(int count, std::size_t capacity, bool legato, double rate, NoteRules rules)
    : voices_(capacity), slots_(count), legato_(legato), rate_(rate), rules_(std::move(rules)) {
    last_keys.fill(-1);
}

double VoicePool::glide_seconds(const Voice& note) const {
    const double seconds = rules_.glide ? rules_.glide(note.note) : 0;
    return seconds > 0 ? std::min(seconds, limits::glide) : 0;
}

int VoicePool::choose_slot(const Voice& note) {
    const auto rank = [&](int index) {
        const Slot& slot = slots_[index];
        const Voice* there = slot.voice != none ? &voices_[slot.voice] : nullptr;
        double cost = 0;
        if (rules_.assign) {
            Voice trial = note;
            trial.set(NoteField::Slot, index);
            trial.set(NoteField::SlotHeld, there != nullptr && there->has_gate() ? 1 : 0);
            trial.set(NoteField::SlotAge,
                      slot.started < 0 ? age_of_unused_slot
                                       : static_cast<double>(note.started - slot.started) / rate_);
            cost = rules_.assign(trial.note);
            cost = std::isnan(cost) ? Interval{}.high : cost;
        }
        if (there == nullptr)
            return std::tuple(cost, Voice::Phase::Free, std::int64_t{0}, std::int64_t{0});
        return std::tuple(cost, there->phase, there->has_gate() ? 0 : there->since,
                          there->strike.serial);
    };
    int best = 0;
    auto best_rank = rank(0);
    for (int index = 1; index < std::ssize(slots_) && (rules_.assign || slots_[best].voice != none);
         ++index)
        if (const auto next = rank(index); next < best_rank) {
            best = index;
            best_rank = next;
        }
    return best;
}

void VoicePool::start(const Voice& note) {
    const int slot = choose_slot(note);
    if (slots_[slot].voice != none) {
        Voice& victim = voices_[slots_[slot].voice];
        stolen_ += !rules_.assign || victim.has_gate() ? 1 : 0;
        fade_out(victim, note.started);
    }
    // The lowest free voice keeps the sounding ones together, in few groups of lanes.
    auto voice = std::ranges::find(voices_, Voice::Phase::Free, &Voice::phase);
    if (voice == voices_.end()) {
        voice = std::ranges::min_element(
            voices_, {}, [](const Voice& each) { return std::pair(each.phase, each.since); });
        free(*voice);
    }
    const auto index = static_cast<int>(voice - voices_.begin());
    *voice = note;
    voice->phase = Voice::Phase::Held;
    voice->set(NoteField::Slot, slot);
    voice->set(NoteField::Gate, 1);
    voice->changes = change::all;
    voice->restarts = true;
    voice->gain_frames = 0;
    slots_[slot] = {index, note.started};
    used_ = std::max(used_, static_cast<std::size_t>(index) + 1);
    ++sounding_;
    changed = true;
}

void VoicePool::release(Voice& voice, std::int64_t frame) {
    voice.phase = Voice::Phase::Released;
    voice.since = frame;
    voice.quiet = 0;
    if (voice.started == frame)
        late_gates = true; // or the nodes would never see the note
    else
        voice.set(NoteField::Gate, 0);
    changed = true;
}

void VoicePool::close_late_gates() {
    for (Voice& voice : voices())
        if (voice.phase == Voice::Phase::Released)
            voice.set(NoteField::Gate, 0);
    late_gates = false;
    changed = true;
}

void VoicePool::leave_slot(const Voice& voice) {
    if (voice.has_slot())
        slots_[static_cast<std::size_t>(voice[NoteField::Slot])].voice = none;
    changed = true;
}

void VoicePool::fade_out(Voice& voice, std::int64_t frame) {
    if (voice.started == frame)
        return free(voice); // it has made no sound
    leave_slot(voice);
    voice.phase = Voice::Phase::Fading;
    voice.gain = 0;
    voice.gain_frames = static_cast<int>(fade_seconds * rate_);
    voice.since = frame + voice.gain_frames;
}

void VoicePool::free(Voice& voice) {
    leave_slot(voice);
    voice.phase = Voice::Phase::Free;
    --sounding_;
    while (used_ > 0 && voices_[used_ - 1].phase == Voice::Phase::Free)
        --used_;
}

void VoicePool::adopt(const VoicePool& old, std::int64_t frame) {
    used_ = std::min(old.used_, voices_.size());
    std::copy_n(old.voices_.begin(), used_, voices_.begin());
    for (std::size_t i = 0; i < std::min(slots_.size(), old.slots_.size()); ++i)
        slots_[i].started = old.slots_[i].started;
    for (Voice& voice : voices()) {
        sounding_ += voice.phase != Voice::Phase::Free ? 1 : 0;
        if (!voice.has_slot())
            continue;
        const auto slot = static_cast<std::size_t>(voice[NoteField::Slot]);
        if (slot < slots_.size()) {
            slots_[slot].voice = static_cast<int>(&voice - voices_.data());
        } else { // the patch has fewer voices now
            voice.phase = Voice::Phase::Fading;
            voice.started = std::min(voice.started, frame - 1);
            fade_out(voice, frame);
        }
    }
    last_keys = old.last_keys;
    stolen_ = old.stolen_;
    late_gates = old.late_gates;
    changed = true;
}

} // namespace luthier
