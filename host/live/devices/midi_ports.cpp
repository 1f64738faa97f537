#include "host/live/devices/midi_ports.hpp"

#include "host/live/devices/audio_devices.hpp"
#include "host/live/devices/quiet.hpp"

#include <RtMidi.h>

#include <algorithm>
#include <charconv>

namespace luthier {
namespace {

std::vector<std::string> source_names(RtMidiIn& port) {
    std::vector<std::string> names;
    try {
        for (unsigned i = 0, count = port.getPortCount(); i < count; ++i)
            names.push_back(port.getPortName(i));
    } catch (const RtMidiError&) {
        names.clear(); // the system has gone
    }
    return names;
}

} // namespace

bool MidiWishes::accept(const std::string& source, bool is_keyboard) const {
    // ALSA's loop-back port poses as hardware, and would repeat what is also sent to us directly.
    if (names.empty())
        return is_keyboard && !name_contains(source, "through");
    return std::ranges::any_of(names, [&](const std::string& part) {
        return part != "none" && name_contains(source, part);
    });
}

bool is_alsa_hardware(std::string_view text) {
    constexpr int first_program = 128;
    int client = 0;
    std::from_chars(text.data(), text.data() + text.size(), client);
    return client < first_program;
}

bool is_alsa_keyboard(const std::string& source) {
    return is_alsa_hardware(std::string_view(source).substr(source.rfind(' ') + 1));
}

std::string system_midi_api() {
    for (const char* api : {"alsa", "core"})
        if (RtMidi::getCompiledApiByName(api) != RtMidi::UNSPECIFIED)
            return api;
    return "";
}

MidiPorts::MidiPorts(std::string api, std::string client, Receiver receiver)
    : api_(std::move(api)), client_(std::move(client)), receiver_(std::move(receiver)) {
    quiet_sound_libraries();
    if (!api_.empty())
        own_ = open("");
}

MidiPorts::~MidiPorts() = default;

std::unique_ptr<RtMidiIn> MidiPorts::open(const std::string& source) {
    try {
        auto port = std::make_unique<RtMidiIn>(RtMidi::getCompiledApiByName(api_),
                                               source.empty() ? client_ : client_ + " link");
        port->setCallback([](double /*since_last*/, std::vector<unsigned char>* bytes,
                             void* receiver) { (*static_cast<Receiver*>(receiver))(*bytes); },
                          &receiver_);
        port->ignoreTypes(false, true, true); // system exclusive is wanted; clock and sensing not
        if (source.empty()) {
            port->openVirtualPort("in");
            return port;
        }
        const std::vector<std::string> names = source_names(*port);
        const auto found = std::ranges::find(names, source);
        if (found == names.end())
            return nullptr;
        port->openPort(static_cast<unsigned>(found - names.begin()), "in");
        return port;
    } catch (const RtMidiError&) {
        return nullptr;
    }
}

std::vector<std::string> MidiPorts::sources() const {
    return own_ ? source_names(*own_) : std::vector<std::string>{};
}

MidiChanges MidiPorts::follow(const MidiWishes& wishes) {
    std::vector<std::string> wanted = sources();
    std::erase_if(wanted, [&](const std::string& name) {
        return name.empty() || !wishes.accept(name, api_ != "alsa" || is_alsa_keyboard(name));
    });
    MidiChanges changes;
    for (const auto& [name, port] : opened_)
        if (std::ranges::count(wanted, name) == 0)
            changes.removed.push_back(name);
    for (const std::string& name : changes.removed)
        opened_.erase(name);
    for (const std::string& name : wanted) {
        if (opened_.contains(name))
            continue;
        if (std::unique_ptr<RtMidiIn> port = open(name)) {
            opened_.emplace(name, std::move(port));
            changes.added.push_back(name);
        }
    }
    return changes;
}

} // namespace luthier
