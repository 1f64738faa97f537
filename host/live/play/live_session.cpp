#include "host/live/play/live_session.hpp"

#include "graph/limits.hpp"
#include "host/base/cli/progress.hpp"
#include "host/live/play/computer_keys.hpp"
#include "host/live/play/status_line.hpp"

#include <fmt/core.h>

#include <utility>

namespace luthier {
namespace {

/// A pipe can be read only once.
bool can_read_again(const PlaybackOptions& options, std::vector<std::filesystem::path> files) {
    files.insert(files.end(), {options.scale, options.keymap});
    return std::ranges::none_of(files, [](const std::filesystem::path& file) {
        std::error_code ignored;
        return std::filesystem::is_other(file, ignored);
    });
}

} // namespace

LiveSession::LiveSession(PlayOptions options)
    : options_(std::move(options)), loader_(options_.playback), watchdog_([this] { wind_up(); }) {
    options_.reload = options_.reload && can_read_again(options_.playback, loader_.patch_files());
}

LiveSession::~LiveSession() {
    watchdog_.within(seconds_to_answer, [this] { close(); });
}

void LiveSession::close() {
    midi_.reset();
    rig_.reset();
}

int LiveSession::run() {
    open();
    if (interrupted())
        throw Error("interrupted");
    started_ = true;
    performer_->resume();
    reloading_ = std::jthread([this](const std::stop_token& stop) {
        for (; !stop.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(25)))
            options_.reload ? reloader_->step() : reloader_->pass_notices();
        reloader_->pass_notices();
    });
    try {
        perform();
    } catch (const std::exception& error) {
        watchdog_.give_up(error.what());
    }
    performer_->pause(0.5);
    rig_->check_priority();
    const int status = wind_up() ? 0 : 1;
    catch_interrupts(); // should a long load be under way, insisting now ends it
    reloading_ = {};
    console_.say(closing_line(performer_->read_meters()));
    // Closing would cut off what is still in the device's buffers.
    std::this_thread::sleep_for(std::chrono::duration<double>(2 * rig_->latency()));
    watchdog_.closing(seconds_to_close, status, [this] { close(); });
    return status;
}

void LiveSession::open() {
    watchdog_.within(seconds_to_answer, [&] {
        rig_ = AudioRig::open({options_.audio, options_.buffer, inbox_, console_});
    });
    load(rig_->rate());
    const Ensemble& ensemble = reloader_->hand_over().newest();
    const int outputs = rig_->playable(std::max(ensemble.output_channels(), 2));
    prepare(rig_->rate(), outputs);
    watchdog_.within(seconds_to_answer, [&] {
        rig_->start(*performer_, ensemble.input_channels(), outputs);
        midi_ = std::make_unique<MidiInputs>(rig_->jack_midi(), options_.midi, inbox_, console_);
    });
    if (osc_)
        console_.say("OSC: listening on " + osc_->address().text());
}

void LiveSession::load(int rate) {
    if (!limits::allows_rate(rate))
        throw Error(fmt::format("the device runs at {} Hz, outside {} to {}", rate,
                                limits::min_rate, limits::max_rate));
    reloader_ = std::make_unique<Reloader>(
        [this, rate] {
            if (options_.reload)
                loader_.load_tuning();
            return loader_.make_ensemble(rate);
        },
        std::vector{options_.playback.scale, options_.playback.keymap},
        [this](const std::string& text) { console_.say(text); });
}

void LiveSession::prepare(int rate, int outputs) {
    const Ensemble& ensemble = reloader_->hand_over().newest();
    Score score = read_score(options_.playback, ensemble, rate);
    const bool has_score = options_.playback.has_notes() || options_.playback.control;
    Programme programme(std::move(score), ensemble.parameters(),
                        options_.loop ? Programme::Ending::Loop
                        : has_score   ? Programme::Ending::AfterScore
                                      : Programme::Ending::Never,
                        options_.seconds
                            ? std::optional<std::int64_t>(std::llround(*options_.seconds * rate))
                            : std::nullopt,
                        rate);
    catch_interrupts(Insisting::Waits); // or the recording might not be saved
    if (options_.record) {
        refuse_overwriting(*options_.record, options_.playback.files());
        refuse_overwriting(*options_.record, files_of(ensemble));
        recorder_ = std::make_unique<Recorder>(*options_.record, options_.format, rate, outputs);
    }
    performer_ = std::make_unique<Performer>(reloader_->hand_over(), std::move(programme), inbox_,
                                             recorder_.get(), rate);
    if (options_.osc)
        osc_ = std::make_unique<OscListener>(
            *options_.osc, [this](int channel) { return reloader_->parameters(channel); }, inbox_,
            [this](const std::string& text) { console_.say(text); });
}

void LiveSession::perform() {
    constexpr double tick = 0.1;
    ComputerKeys keys;
    console_.read_keys(0); // no echo from here on
    if (console_.has_keys())
        console_.say(ComputerKeys::help);
    console_.say(fmt::format("Playing {}; {}Ctrl-C stops", loader_.patch_files().front().string(),
                             options_.reload ? "save it to hear an edit, " : ""));
    std::int64_t last_tick = steady_nanoseconds();
    std::int64_t overflowed = 0;
    while (!interrupted() && !keys.wants_quit() && !performer_->finished() &&
           !(recorder_ && recorder_->failed())) {
        const std::string typed = console_.read_keys(20);
        const std::int64_t now = steady_nanoseconds();
        for (const Event& event : keys.play(typed, now))
            inbox_.post({event});
        const double elapsed = 1e-9 * static_cast<double>(now - last_tick);
        if (elapsed < tick)
            continue;
        last_tick = now;
        // After a suspension, the time that has passed says nothing about the device.
        const int inputs = reloader_->input_channels();
        watchdog_.within(seconds_to_answer, [&] {
            rig_->tend(std::min(elapsed, 3 * tick), inputs);
            midi_->follow(rig_->jack_midi());
        });
        if (const std::int64_t count = inbox_.overflowed(); count > overflowed)
            console_.say(fmt::format("warning: {} messages found the queue full; notes may be "
                                     "missing, but every note-off was kept",
                                     count - std::exchange(overflowed, count)));
        console_.show_status(status_line(performer_->read_meters()) +
                             (console_.has_keys() ? "  " + keys.state() : ""));
    }
}

bool LiveSession::wind_up() {
    const std::lock_guard lock(winding_up_);
    console_.restore();
    if (!recorder_)
        return true;
    if (!std::exchange(started_, false)) {
        recorder_->discard();
        return true;
    }
    try {
        const double seconds = recorder_->finish();
        console_.say(fmt::format("Wrote {}: {:.2f} s", options_.record.value_or(""), seconds));
        return true;
    } catch (const std::exception& error) {
        console_.say(fmt::format("luthier: {}", error.what()));
        return false;
    }
}

} // namespace luthier
