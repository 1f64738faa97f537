#include "host/formats/midi/ports.hpp"

#include <fmt/core.h>

namespace luthier {
namespace {

template <class Visit>
void for_each_event(TrackReader track, Visit visit) {
    for (TrackEvent event = track.next(); event.kind != TrackEvent::Kind::End; event = track.next())
        visit(event);
}

} // namespace

SongPorts::SongPorts(MidiSource& source, const std::vector<TrackReader>& tracks) {
    for (const TrackReader& track : tracks)
        for_each_event(track, [&](const TrackEvent& event) {
            naming_ = event.kind == TrackEvent::Kind::Port ? event.kind : naming_;
        });
    const auto number = [&](std::string_view name, std::size_t offset) {
        if (!numbers_.contains(name) && numbers_.size() < max_ports)
            numbers_.emplace(name, numbers_.size());
        const auto found = numbers_.find(name);
        if (found == numbers_.end())
            source.warn(offset,
                        fmt::format("ports beyond the limit of {} share the last one", max_ports));
        return found != numbers_.end() ? found->second : max_ports - 1;
    };
    // Without a word, a track is on port 0; or on the first device that the file names.
    const auto unnamed = [&] {
        return naming_ == TrackEvent::Kind::Port ? number(std::string(1, '\0'), 0) : 0;
    };
    for (const TrackReader& track : tracks) {
        int port = every_port;
        for_each_event(track, [&](const TrackEvent& event) {
            if (event.kind == naming_) {
                const int named = number(event.data, event.offset);
                port = port == every_port ? named : port;
            } else if (event.kind == TrackEvent::Kind::Message && port == every_port &&
                       event.tick > 0) {
                port = unnamed();
            }
        });
        if (port == every_port)
            for_each_event(track, [&](const TrackEvent& event) {
                port = event.kind == TrackEvent::Kind::Message ? unnamed() : port;
            });
        first_.push_back(port);
    }
}

int SongPorts::after(const TrackEvent& event, int port) const {
    if (event.kind != naming_)
        return port;
    const auto found = numbers_.find(event.data);
    return found != numbers_.end() ? found->second : max_ports - 1;
}

} // namespace luthier
