// What OSC messages mean.
#pragma once

#include "graph/patch/parameter.hpp"
#include "host/live/osc/osc_packet.hpp"
#include "host/live/play/event_queue.hpp"

#include <functional>
#include <set>

namespace luthier {

class OscControl {
public:
    /// The parameters of the patch on a channel, or for channel 0, of all patches.
    using Parameters = std::function<std::vector<Parameter>(int channel)>;

    explicit OscControl(Parameters parameters) : parameters_(std::move(parameters)) {}

    /// The event lacks its time, and may point into this object. Throws Error.
    LiveEvent translate(const OscMessage& message);

private:
    LiveEvent set_parameter(const std::string& name, const OscMessage& message);

    Parameters parameters_;
    std::set<std::string> names_;
};

} // namespace luthier
