// The terminal during play: messages above one status line, and keys without Enter.
#pragma once

#include <termios.h>

#include <mutex>
#include <optional>
#include <string>

namespace luthier {

class Console {
public:
    Console();
    ~Console() { restore(); }
    Console(const Console&) = delete;
    Console& operator=(const Console&) = delete;

    /// From any thread but the audio thread.
    void say(const std::string& message);
    /// Shown only on a terminal.
    void show_status(const std::string& line);

    [[nodiscard]] bool has_keys() const { return has_keys_; }
    /// What was typed, after waiting up to `milliseconds` for it.
    std::string read_keys(int milliseconds);

    /// Leaves the terminal as it was, for good.
    void restore();

private:
    bool take_keys();
    void draw(const std::string& above);

    std::mutex mutex_;
    bool has_keys_, has_status_;
    bool restored_ = false, drawn_ = false;
    std::optional<termios> before_;
    std::string status_;
};

} // namespace luthier
