#include "host/live/devices/jack_audio.hpp"

#include "graph/text/error.hpp"
#include "host/live/devices/rate_converter.hpp"

#include <fmt/core.h>
#include <jack/jack.h>

#include <algorithm>

namespace luthier {

/// All that the audio thread works with. Only that thread changes it.
struct JackAudio::Wiring {
    std::vector<jack_port_t*> inputs, outputs;
    int rate = 0;
    BlockCallback render;
    std::vector<float> input = std::vector<float>(inputs.size() * RateConverter::max_frames);
    std::vector<float> output = std::vector<float>(outputs.size() * RateConverter::max_frames);
    RateConverter converter{static_cast<int>(inputs.size()), static_cast<int>(outputs.size())};
};

JackAudio::JackAudio(const std::string& name) : client_(JackClient::open(name)) {
    if (!client_)
        throw Error("the JACK server is not running, or takes no more clients");
    play(2, 2, 0, nullptr);
    client_->start([this, &client = *client_](int frames) { serve(client, frames); });
}

JackAudio::~JackAudio() = default;

void JackAudio::play(int inputs, int outputs, int rate, const BlockCallback& render) {
    while (std::ssize(outputs_) < outputs)
        outputs_.push_back(client_->add_port(fmt::format("outport {}", outputs_.size()),
                                             JACK_DEFAULT_AUDIO_TYPE, true));
    while (std::ssize(inputs_) < inputs)
        inputs_.push_back(client_->add_port(fmt::format("inport {}", inputs_.size()),
                                            JACK_DEFAULT_AUDIO_TYPE, false));
    wiring_ =
        wirings_.emplace_back(std::make_unique<Wiring>(Wiring{inputs_, outputs_, rate, render}))
            .get();
}

void JackAudio::serve(JackClient& client, int frames) noexcept {
    heartbeat_.beat();
    Wiring& wiring = *wiring_;
    const double step =
        !wiring.render
            ? 1.0
            : std::clamp<double>(static_cast<double>(wiring.rate) / client.rate(),
                                 1.0 / RateConverter::max_ratio, RateConverter::max_ratio);
    const auto buffer_of = [&](jack_port_t* port) {
        return static_cast<float*>(jack_port_get_buffer(port, frames));
    };
    AudioBlock block{wiring.input.data(), wiring.output.data(),
                     static_cast<int>(wiring.inputs.size()),
                     static_cast<int>(wiring.outputs.size())};
    block.jack_step = step;
    for (int done = 0; done < frames; done += block.frames) {
        block.frames = std::min(frames - done, RateConverter::longest_block(step));
        block.dropout = client.take_dropout();
        block.jack_frame = client.period_start() + done;
        for (std::size_t c = 0; c < wiring.inputs.size(); ++c)
            if (const float* port = buffer_of(wiring.inputs[c]))
                std::copy_n(port + done, block.frames, &wiring.input[c * block.frames]);
        if (step != 1)
            wiring.converter.serve(block, wiring.render);
        else if (wiring.render)
            wiring.render(block);
        if (mono_)
            block.mix_down(1);
        for (std::size_t c = 0; c < wiring.outputs.size(); ++c)
            if (float* port = buffer_of(wiring.outputs[c])) // the converter's filter may overshoot
                std::transform(
                    block.output + c * block.frames, block.output + (c + 1) * block.frames,
                    port + done,
                    [](float sample) { return std::clamp(sample, -1.0F, highest_sample); });
    }
}

} // namespace luthier
