#include "graph/schedule/loops.hpp"

#include "graph/flatten/components.hpp"

#include <algorithm>
#include <numeric>

namespace luthier {
namespace {

constexpr std::uint32_t short_delay = 8;
constexpr std::size_t most_cuts_to_thin = 32; // thinning costs a search per cut

class Arranger {
public:
    explicit Arranger(const std::vector<Task>& tasks) : tasks_(tasks), cut_(tasks.size()) {}

    /// `members` are task numbers, in rising order.
    std::vector<Step> steps_of(const std::vector<int>& members) {
        std::vector<Step> steps;
        for (const Component& component : components_of(members)) {
            const int first = component.members.front();
            steps.push_back(component.cyclic ? loop_of(component.members) : tasks_[first].step);
            if (!component.cyclic && cut_[first])
                steps.back().kind = Step::Kind::Produce;
        }
        return steps;
    }

private:
    struct Component {
        std::vector<int> members;
        bool cyclic;
    };

    [[nodiscard]] std::vector<Component> components_of(const std::vector<int>& members) const {
        Needs needs(members.size());
        for (std::size_t i = 0; i < members.size(); ++i) {
            const auto add = [&](int needed) {
                const auto at = std::ranges::lower_bound(members, needed);
                if (at != members.end() && *at == needed)
                    needs[i].push_back(static_cast<int>(at - members.begin()));
            };
            std::ranges::for_each(tasks_[members[i]].direct, add);
            if (!cut_[members[i]])
                std::ranges::for_each(tasks_[members[i]].delayed, add);
        }
        std::vector<Component> components;
        for (std::vector<int>& found : ordered_components(needs)) {
            const bool cyclic = is_cycle(needs, found);
            for (int& member : found)
                member = members[member];
            components.push_back({std::move(found), cyclic});
        }
        return components;
    }

    /// Whether any task that passes `test` is still on a cycle.
    template <class Test>
    [[nodiscard]] bool on_cycle(const std::vector<int>& members, Test test) const {
        return std::ranges::any_of(components_of(members), [&](const Component& component) {
            return component.cyclic && std::ranges::any_of(component.members, test);
        });
    }

    std::vector<int> choose_cuts(const std::vector<int>& members) {
        std::vector<int> delays;
        const auto is_member = [&](int task) { return std::ranges::binary_search(members, task); };
        for (const int task : members)
            if (std::ranges::any_of(tasks_[task].delayed, is_member))
                delays.push_back(task);
        std::ranges::stable_sort(delays, {}, [&](int task) {
            return tasks_[task].varying ? short_delay : tasks_[task].lookahead;
        });

        std::vector<int> cuts;
        for (const int task : delays)
            if (!tasks_[task].varying && tasks_[task].lookahead > short_delay) {
                cuts.push_back(task);
                cut_[task] = true;
            }
        // A cut node produces once per pass, so it cannot also be in an inner loop.
        if (cuts.empty() || on_cycle(members, [&](int task) { return cut_[task]; })) {
            cuts = delays;
            for (const int task : cuts)
                cut_[task] = true;
        }
        // Of delays in series only the longest need limit the step.
        if (cuts.size() <= most_cuts_to_thin)
            for (const int task : cuts) {
                cut_[task] = false;
                cut_[task] = on_cycle(members, [&](int other) { return other == task; });
            }
        std::erase_if(cuts, [&](int task) { return !cut_[task]; });
        return cuts;
    }

    Step loop_of(const std::vector<int>& members) {
        const std::vector<int> cuts = choose_cuts(members);
        Step loop{.kind = Step::Kind::Loop, .body = steps_of(members)};
        for (const int task : cuts)
            loop.body.push_back({.kind = Step::Kind::Consume,
                                 .subject = tasks_[task].step.subject,
                                 .reads = tasks_[task].step.reads});
        return loop;
    }

    const std::vector<Task>& tasks_;
    std::vector<bool> cut_;
};

} // namespace

std::vector<Step> arrange(const std::vector<Task>& tasks) {
    std::vector<int> all(tasks.size());
    std::iota(all.begin(), all.end(), 0);
    return Arranger(tasks).steps_of(all);
}

} // namespace luthier
