// The engine, for other programs. Link luthier::luthier.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace luthier {
inline namespace v1 {

struct ProcessorOptions {
    struct Sound {
        std::string name;
        std::vector<float> samples;
    };

    double rate = 48000; ///< Hz, from 8,000 to 384,000
    /// Parameters' first values, as `--set` takes them: numbers, choices or paths.
    std::vector<std::pair<std::string, std::string>> set{};
    /// More folders of plugins and patches, after the installation's and those on LUTHIER_PATH.
    std::vector<std::string> folders{};
    std::uint64_t seed = 1;
    /// For nodes that play sound files, as the library has no codecs. Returns a file, or a folder's
    /// files in name order, as mono at `rate`. May throw.
    std::function<std::vector<Sound>(const std::string& path, double rate)> read_sounds{};
};

/// A sound file as it is.
struct SoundChannels {
    double rate = 0;                          ///< Hz, from 1,000 to 768,000
    std::vector<std::vector<float>> channels; ///< equally long
};
/// For nodes that take a file's channels apart, such as `convolver` and `sampler`. May throw.
using ChannelReader = std::function<SoundChannels(const std::string& path)>;

struct ParameterInfo {
    std::string name, unit, doc;
    double initial = 0;
    double min = 0, max = 0;          ///< may be infinite
    std::vector<std::string> choices; ///< words for 0, 1, 2...
    bool fixed = false;               ///< only ProcessorOptions::set can change it
};

/// One running patch. Functions marked [audio] never allocate, lock, log or throw. Calls on one
/// object must not overlap, except for next_message() and the const ones.
class __attribute__((visibility("default"))) Processor {
public:
    /// How many events can wait for their frames.
    static constexpr int max_events = 4096;

    /// `patch` is a path or an installed name. Throws std::runtime_error, with the messages that
    /// `luthier check` would print.
    explicit Processor(const std::string& patch, const ProcessorOptions& options = {});
    /// The same for YAML text. Its parts and files are looked for from the current folder.
    static Processor from_text(const std::string& yaml, const ProcessorOptions& options = {});
    /// Both again, for a patch that needs a ChannelReader.
    Processor(const std::string& patch, const ProcessorOptions& options,
              const ChannelReader& read_channels);
    static Processor from_text(const std::string& yaml, const ProcessorOptions& options,
                               const ChannelReader& read_channels);

    Processor(Processor&& other) noexcept;
    Processor& operator=(Processor&& other) noexcept;
    ~Processor();

    [[nodiscard]] int input_channels() const noexcept;
    [[nodiscard]] int output_channels() const noexcept;
    [[nodiscard]] const std::vector<ParameterInfo>& parameters() const noexcept;
    /// The index in parameters(). Throws std::runtime_error if there is none of that name.
    [[nodiscard]] int parameter_index(const std::string& name) const;

    /// [audio] Queues a MIDI channel message, `offset` frames from now. Events may be queued in any
    /// order and for later calls. False if the queue is full or the message is of another kind.
    bool midi(int offset, int status, int data1 = 0, int data2 = 0) noexcept;
    /// [audio] The same for the `size` bytes of one whole message, which may also be system
    /// exclusive, from 0xF0 to 0xF7. A tuning takes up to 129 places in the queue. False, with
    /// nothing queued, if there is no room or the message means nothing here.
    bool midi_message(int offset, const std::uint8_t* bytes, std::size_t size) noexcept;
    /// [audio] Queues a change, which is kept within the parameter's range. False if the queue is
    /// full, the value is not finite, or the parameter is fixed or unknown.
    bool set(int offset, int parameter, double value) noexcept;

    /// [audio] Renders any number of frames, from and to one buffer per channel. `inputs`, or any
    /// of them, may be null for silence. An input may be the same buffer as an output.
    void process(const float* const* inputs, float* const* outputs, int frames) noexcept;

    /// [audio] True once no event waits, every voice has ended and the output has died away.
    [[nodiscard]] bool is_quiet() noexcept;

    /// The next warning or fault, each once. One other thread may call this during process().
    std::optional<std::string> next_message();

private:
    struct State;
    explicit Processor(std::unique_ptr<State> state);
    std::unique_ptr<State> state_;
};

} // namespace v1
} // namespace luthier
