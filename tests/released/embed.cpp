// Uses every function, option and field of the released library. Its argument is cases/files.
#include <luthier/luthier.hpp>

#include <cstdio>
#include <stdexcept>

namespace {
using luthier::Processor;
using Samples = std::vector<float>;

void require(bool holds, const char* what) {
    if (!holds)
        throw std::logic_error(what);
}

template <class Action>
bool is_refused(Action action) {
    try {
        action();
    } catch (const std::runtime_error&) {
        return true;
    }
    return false;
}

/// Input and output share one buffer.
Samples run(Processor& processor, Samples samples) {
    float* const channels[] = {samples.data()};
    processor.process(channels, channels, static_cast<int>(samples.size()));
    return samples;
}

constexpr const char* gates = R"(format: 1
params:
  level: {default: 1, min: 0, max: 4, smooth: 0, unit: V, doc: Of a note}
  offset: {choices: [none, one, two], default: none, fixed: true}
voice: {out: note.gate}
out: level * voice + offset + input
)";

void describe() {
    const Processor processor = Processor::from_text(gates, {.set = {{"offset", "two"}}});
    require(processor.input_channels() == 1 && processor.output_channels() == 1, "channels");
    require(processor.parameters().size() == 2, "the number of parameters");
    const luthier::ParameterInfo& level =
        processor.parameters()[processor.parameter_index("level")];
    require(level.name == "level" && level.unit == "V" && level.doc == "Of a note", "texts");
    require(level.initial == 1 && level.min == 0 && level.max == 4 && !level.fixed, "numbers");
    const luthier::ParameterInfo& offset = processor.parameters().at(1);
    require(offset.fixed && offset.initial == 2 && offset.choices.at(1) == "one", "choices");
    require(is_refused([&] { (void)processor.parameter_index("none"); }), "an unknown parameter");
    require(is_refused([] { const Processor none("no such patch"); }), "an unknown patch");
}

void play() {
    Processor first = Processor::from_text(gates);
    require(first.midi(3, 0x80, 60) && first.midi(1, 0x90, 60, 100), "queueing notes");
    require(first.set(2, 0, 3) && !first.set(0, 1, 1) && !first.midi(0, 0xF0), "queueing changes");
    Processor moved(std::move(first));
    require(!moved.is_quiet(), "waiting events are not quiet");
    require(run(moved, {10, 20, 30, 40}) == Samples{10, 21, 33, 40}, "the samples");
    run(moved, Samples(24000));
    require(moved.is_quiet() && !moved.next_message(), "quiet at the end");
    for (int i = 0; i < Processor::max_events; ++i)
        require(moved.set(0, 0, 1), "room in the queue");

    moved =
        Processor::from_text("format: 1\nnodes: {up: {type: unit_delay, in: 1 + 2 * up}}\nout: up");
    run(moved, Samples(100));
    require(moved.next_message().has_value(), "a fault's message");
}

void options(const std::string& folder) {
    require(Processor("pluck").output_channels() == 2, "an installed patch");
    Processor comb("released_comb", {.set = {{"length", "2"}}, .folders = {folder}});
    require(comb.output_channels() == 2, "a patch in a further folder");
    Processor rate = Processor::from_text("format: 1\nout: rate", {.rate = 8000});
    require(run(rate, Samples(1)) == Samples{8000}, "the rate");

    const auto noise = [](std::uint64_t seed) {
        Processor made =
            Processor::from_text("format: 1\nnodes: {n: {type: noise}}\nout: n", {.seed = seed});
        return run(made, Samples(8));
    };
    require(noise(5) == noise(5) && noise(5) != noise(6), "the seed");

    const auto read = [&](const std::string& path, double at) {
        require(path.ends_with("/bank") && at == 48000, "the reader's arguments");
        return std::vector<luthier::ProcessorOptions::Sound>{{"flat", Samples(100, 0.25F)}};
    };
    Processor clips =
        Processor::from_text("format: 1\nparams: {bank: {file: '" + folder + "/bank'}}\n" +
                                 "nodes: {loop: {type: clip_loop, bank: bank}}\nout: loop",
                             {.read_sounds = read});
    require(run(clips, Samples(2000)).back() == 0.25F, "the reader's sound");
}

} // namespace

int main(int argc, char** argv) try {
    require(argc == 2, "usage: embed FOLDER");
    describe();
    play();
    options(argv[1]);
} catch (const std::exception& error) {
    std::fprintf(stderr, "failed: %s\n", error.what());
    return 1;
}
