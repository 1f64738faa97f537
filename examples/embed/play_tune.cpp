// Plays a tune on a patch, and writes its first channel to standard output as raw floats.
#include <luthier/luthier.hpp>

#include <cstdio>

int main(int argc, char** argv) try {
    luthier::Processor synth(argc > 1 ? argv[1] : "pluck", {.rate = 48000});

    constexpr int beat = 12000; // frames
    std::vector<std::vector<float>> buffers(synth.output_channels(), std::vector<float>(beat));
    std::vector<float*> outputs;
    outputs.reserve(buffers.size());
    for (std::vector<float>& buffer : buffers)
        outputs.push_back(buffer.data());

    for (const int key : {60, 64, 67, 72, 67, 64, 60, 48}) {
        synth.midi(0, 0x90, key, 100);
        synth.midi(beat / 2, 0x80, key, 0);
        synth.process(nullptr, outputs.data(), beat);
        std::fwrite(outputs[0], sizeof(float), beat, stdout);
    }
    while (const auto message = synth.next_message())
        std::fprintf(stderr, "%s\n", message->c_str());
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
