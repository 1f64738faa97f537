#include "tests/host/export/lv2/lilv_host.hpp"

#include "graph/text/words.hpp"
#include "host/authoring/validator/heap_watch.hpp"

#include <lv2/atom/forge.h>
#include <lv2/log/log.h>
#include <lv2/midi/midi.h>
#include <lv2/worker/worker.h>

#include <algorithm>
#include <cstring>

namespace luthier::test {
namespace {

using OwnedNode = std::unique_ptr<LilvNode, void (*)(LilvNode*)>;

OwnedNode owned(LilvNode* node) {
    return {node, lilv_node_free};
}

} // namespace

struct HostedPlugin::Features {
    explicit Features(std::string& into) : logger{&into, nullptr, print} { jobs.reserve(4096); }

    static LV2_URID number(void* self, const char* name) {
        auto& known = static_cast<Features*>(self)->numbers;
        return known.emplace(name, known.size() + 1).first->second;
    }
    static int print(void* into, LV2_URID /*level*/, const char* format, va_list arguments) {
        char line[2048];
        const int size = std::vsnprintf(line, sizeof line, format, arguments);
        *static_cast<std::string*>(into) += line;
        return size;
    }
    static LV2_Worker_Status schedule(void* self, std::uint32_t size, const void* data) {
        static_cast<Features*>(self)->jobs.append(static_cast<const char*>(data), size);
        static_cast<Features*>(self)->job_size = size;
        return LV2_WORKER_SUCCESS;
    }

    std::map<std::string, LV2_URID> numbers;
    std::string jobs;
    std::uint32_t job_size = 0;
    LV2_URID_Map map{this, number};
    LV2_Log_Log logger;
    LV2_Worker_Schedule worker{this, schedule};
    LV2_Feature each[3]{
        {LV2_URID__map, &map}, {LV2_LOG__log, &logger}, {LV2_WORKER__schedule, &worker}};
    const LV2_Feature* list[4]{&each[0], &each[1], &each[2], nullptr};
};

HostedPlugin::HostedPlugin(const std::filesystem::path& bundle, double rate)
    : world_(lilv_world_new(), lilv_world_free), features_(std::make_unique<Features>(log)),
      sequence_(1U << 14U) {
    lilv_world_load_bundle(
        world_.get(), owned(lilv_new_file_uri(world_.get(), nullptr, (bundle / "").c_str())).get());
    const LilvPlugins* all = lilv_world_get_all_plugins(world_.get());
    if (lilv_plugins_size(all) != 1)
        throw std::runtime_error("the bundle does not hold one plugin");
    plugin_ = lilv_plugins_get(all, lilv_plugins_begin(all));
    uri = lilv_node_as_uri(lilv_plugin_get_uri(plugin_));
    if (!lilv_plugin_verify(plugin_))
        throw std::runtime_error("the plugin's description is invalid");
    instance_ = lilv_plugin_instantiate(plugin_, rate, features_->list);
    if (instance_ == nullptr)
        throw std::runtime_error("no instance: " + log);
    connect_controls();
    lilv_instance_activate(instance_);
}

HostedPlugin::~HostedPlugin() {
    lilv_instance_deactivate(instance_);
    lilv_instance_free(instance_);
}

void HostedPlugin::connect_controls() {
    std::vector<float> defaults(lilv_plugin_get_num_ports(plugin_));
    lilv_plugin_get_port_ranges_float(plugin_, nullptr, nullptr, defaults.data());
    for (std::uint32_t i = 0; i < defaults.size(); ++i) {
        const LilvPort* found = lilv_plugin_get_port_by_index(plugin_, i);
        const auto is = [&](const char* kind) {
            return lilv_port_is_a(plugin_, found, owned(lilv_new_uri(world_.get(), kind)).get());
        };
        const std::string symbol = lilv_node_as_string(lilv_port_get_symbol(plugin_, found));
        symbols.push_back(symbol);
        if (lilv_plugin_has_latency(plugin_) && lilv_plugin_get_latency_port_index(plugin_) == i)
            lilv_instance_connect_port(instance_, i, &reported_latency_);
        else if (is(LV2_CORE__ControlPort))
            lilv_instance_connect_port(instance_, i, &(controls[symbol] = defaults[i]));
        else if (is(LV2_ATOM__AtomPort))
            lilv_instance_connect_port(instance_, i, sequence_.data());
        else
            (is(LV2_CORE__InputPort) ? inputs_ : outputs_).push_back(i);
    }
}

void HostedPlugin::fill_sequence(const Midi& midi, int first, int count) {
    LV2_Atom_Forge forge;
    LV2_Atom_Forge_Frame frame;
    lv2_atom_forge_init(&forge, &features_->map);
    lv2_atom_forge_set_buffer(&forge, reinterpret_cast<std::uint8_t*>(sequence_.data()),
                              sequence_.size() * sizeof sequence_[0]);
    lv2_atom_forge_sequence_head(&forge, &frame, 0);
    for (auto at = midi.lower_bound(first); at != midi.lower_bound(first + count); ++at) {
        const auto size = static_cast<std::uint32_t>(at->second.size());
        lv2_atom_forge_frame_time(&forge, at->first - first);
        lv2_atom_forge_atom(&forge, size, Features::number(features_.get(), LV2_MIDI__MidiEvent));
        lv2_atom_forge_write(&forge, at->second.data(), size);
    }
    lv2_atom_forge_pop(&forge, &frame);
}

HostedPlugin::Channels HostedPlugin::run(int frames, int block, const Midi& midi,
                                         const Channels& input) {
    Channels buffers = input;
    buffers.resize(std::max(inputs_.size(), outputs_.size()));
    for (std::vector<float>& buffer : buffers)
        buffer.resize(frames);
    for (int first = 0; first < frames; first += block) {
        const int count = std::min(block, frames - first);
        for (const std::vector<std::uint32_t>* ports : {&inputs_, &outputs_})
            for (std::size_t c = 0; c < ports->size(); ++c)
                lilv_instance_connect_port(instance_, (*ports)[c], &buffers[c][first]);
        fill_sequence(midi, first, count);
        watch_heap("run");
        lilv_instance_run(instance_, count);
        watch_heap(nullptr);
    }
    if (heap_user() != nullptr)
        throw std::runtime_error("run() used the heap");
    latency = static_cast<int>(reported_latency_);
    buffers.resize(outputs_.size());
    return buffers;
}

void HostedPlugin::restart() {
    lilv_instance_deactivate(instance_);
    lilv_instance_activate(instance_);
}

bool HostedPlugin::can_add_another() {
    LilvInstance* another = lilv_plugin_instantiate(plugin_, 48000, features_->list);
    const bool started = another != nullptr;
    lilv_instance_free(another);
    return started;
}

void HostedPlugin::work() {
    const auto* worker = static_cast<const LV2_Worker_Interface*>(
        lilv_instance_get_extension_data(instance_, LV2_WORKER__interface));
    for (std::size_t at = 0; at < features_->jobs.size(); at += features_->job_size)
        worker->work(lilv_instance_get_handle(instance_), nullptr, nullptr, features_->job_size,
                     &features_->jobs[at]);
    features_->jobs.clear();
}

const LilvPort* HostedPlugin::port(const std::string& symbol) {
    return lilv_plugin_get_port_by_symbol(
        plugin_, owned(lilv_new_string(world_.get(), symbol.c_str())).get());
}

std::string HostedPlugin::property(const std::string& name, const std::string& symbol) {
    const OwnedNode key = owned(lilv_new_uri(world_.get(), name.c_str()));
    LilvNodes* values = symbol.empty() ? lilv_plugin_get_value(plugin_, key.get())
                                       : lilv_port_get_value(plugin_, port(symbol), key.get());
    std::vector<std::string> texts;
    LILV_FOREACH(nodes, i, values)
    texts.emplace_back(lilv_node_as_string(lilv_nodes_get(values, i)));
    lilv_nodes_free(values);
    std::ranges::sort(texts);
    return join(texts, "|");
}

std::vector<std::string> HostedPlugin::scale_points(const std::string& symbol) {
    LilvScalePoints* points = lilv_port_get_scale_points(plugin_, port(symbol));
    std::vector<std::string> labels(lilv_scale_points_size(points));
    LILV_FOREACH(scale_points, i, points) {
        const LilvScalePoint* point = lilv_scale_points_get(points, i);
        labels.at(lilv_node_as_int(lilv_scale_point_get_value(point))) =
            lilv_node_as_string(lilv_scale_point_get_label(point));
    }
    lilv_scale_points_free(points);
    return labels;
}

} // namespace luthier::test
