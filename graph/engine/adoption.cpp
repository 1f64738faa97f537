#include "graph/engine/adoption.hpp"

namespace luthier {
namespace {

Carry match_regions(const Unit& old, const Unit& unit) {
    std::unordered_map<std::uint64_t, std::size_t> offsets;
    for (const Region& region : old.regions)
        offsets[region.key] = region.offset;
    Carry carried;
    for (const Region& region : unit.regions)
        if (const auto found = offsets.find(region.key); found != offsets.end())
            carried.regions.push_back({found->second, region.offset, region.size});
    std::unordered_map<std::uint64_t, std::size_t> histories;
    for (std::size_t i = 0; i < old.histories.size(); ++i)
        histories[old.histories[i].key] = i;
    for (std::size_t i = 0; i < unit.histories.size(); ++i)
        if (const auto found = histories.find(unit.histories[i].key); found != histories.end())
            carried.histories.emplace_back(found->second, i);
    return carried;
}

} // namespace

Adoption::Adoption(const Runtime& old, const Runtime& next) {
    const Plan& before = old.context.plan;
    const Plan& after = next.context.plan;
    for (const Parameter& parameter : after.graph->parameters)
        parameters_.push_back(before.graph->find_parameter(parameter.name));
    top_ = match_regions(before.units.front(), after.units.front());
    for (std::size_t n = 0; n < next.banks.size(); ++n)
        for (std::size_t o = 0; o < old.banks.size(); ++o) {
            const int was = old.banks[o].domain();
            const int is = next.banks[n].domain();
            if (before.graph->domains[was].path == after.graph->domains[is].path)
                banks_.push_back({o, n, match_regions(before.units[was], after.units[is])});
        }
}

void Adoption::carry_out(Runtime& old, Runtime& next) const {
    next.context.frame = old.context.frame;
    next.parameters.adopt(old.parameters, parameters_, old.context.frame);
    next.changes = change::start;
    next.notices.faults += old.notices.faults;
    adopt_top(old.top, next.top);
    for (const BankMatch& match : banks_)
        adopt_voices(old.banks[match.old], next.banks[match.next], match.carried,
                     old.context.frame);
    next.keyboard.adopt(old.keyboard);
}

void Adoption::swap_lent_heads(Runtime& old) {
    old.top.group_.swap_lent_heads();
    for (VoiceBank& bank : old.banks)
        for (VoiceGroup& each : bank.groups_)
            each.group.swap_lent_heads();
}

void Adoption::adopt_top(TopLevel& old, TopLevel& top) const {
    top.group_.restart(0, top.seed_);
    top.group_.take_over(old.group_, top_);
    top.restarts_ = old.restarts_;
    top.silenced_ = old.silenced_;
    top.busy_ = old.busy_;
    top.quiet_frames_ = old.quiet_frames_;
}

void Adoption::adopt_voices(VoiceBank& old, VoiceBank& bank, const Carry& carried,
                            std::int64_t frame) {
    bank.pool_.adopt(old.pool_, frame);
    for (int index = 0; !bank.voices_of(index).empty(); ++index) {
        VoiceGroup& after = bank.groups_[index];
        int lane = 0;
        for (Voice& voice : bank.voices_of(index)) {
            if (voice.phase != Voice::Phase::Free) {
                after.group.restart(lane, voice.seed);
                after.mixer.set_gain(lane, voice.gain, 0);
                voice.changes |= change::start;
            }
            ++lane;
        }
        if (old.unit_.lanes != bank.unit_.lanes)
            continue;
        VoiceGroup& before = old.groups_[index];
        if (before.group.active() != 0)
            after.group.take_over(before.group, carried);
        after.faulted = before.faulted;
        after.audible = before.audible;
        after.mixer.adopt(before.mixer);
    }
    for (const int index : old.running_)
        if (index < std::ssize(bank.groups_))
            bank.running_.push_back(index);
}

} // namespace luthier
