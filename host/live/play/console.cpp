#include "host/live/play/console.hpp"

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <cstdio>

namespace luthier {
namespace {

/// A job in the background must neither read the terminal nor draw on it.
bool in_foreground(int descriptor) {
    const pid_t group = tcgetpgrp(descriptor);
    return group <= 0 || group == getpgrp();
}

std::size_t terminal_width() {
    winsize size{};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

} // namespace

Console::Console()
    : has_keys_(isatty(STDIN_FILENO) != 0), has_status_(isatty(STDERR_FILENO) != 0) {}

void Console::draw(const std::string& above) {
    std::string text = (drawn_ ? "\r\x1b[K" : "") + above;
    drawn_ = has_status_ && !restored_ && !status_.empty() && in_foreground(STDERR_FILENO);
    if (drawn_)
        text += status_.substr(0, terminal_width() - 1);
    std::fputs(text.c_str(), stderr);
}

void Console::say(const std::string& message) {
    const std::lock_guard lock(mutex_);
    draw(message.ends_with('\n') ? message : message + "\n");
}

void Console::show_status(const std::string& line) {
    const std::lock_guard lock(mutex_);
    if (line == status_)
        return;
    status_ = line;
    draw("");
}

// Checked each time, because the shell resets the terminal when the job is suspended.
bool Console::take_keys() {
    const std::lock_guard lock(mutex_);
    termios mode{};
    if (!has_keys_ || restored_ || !in_foreground(STDIN_FILENO) ||
        tcgetattr(STDIN_FILENO, &mode) != 0)
        return false;
    constexpr tcflag_t line_editing = ICANON | ECHO;
    if ((mode.c_lflag & line_editing) == 0)
        return true;
    if (!before_)
        before_ = mode;
    mode.c_lflag &= ~line_editing;
    mode.c_cc[VMIN] = 1;
    mode.c_cc[VTIME] = 0;
    return tcsetattr(STDIN_FILENO, TCSANOW, &mode) == 0;
}

std::string Console::read_keys(int milliseconds) {
    pollfd input{take_keys() ? STDIN_FILENO : -1, POLLIN, 0};
    if (poll(&input, 1, milliseconds) <= 0)
        return "";
    std::array<char, 256> typed{};
    const ssize_t count = read(STDIN_FILENO, typed.data(), typed.size());
    if (count > 0)
        return {typed.data(), static_cast<std::size_t>(count)};
    has_keys_ = false; // the terminal has gone
    return "";
}

void Console::restore() {
    const std::lock_guard lock(mutex_);
    restored_ = true;
    draw("");
    if (before_ && in_foreground(STDIN_FILENO)) {
        tcflush(STDIN_FILENO, TCIFLUSH); // late notes are no shell command
        tcsetattr(STDIN_FILENO, TCSANOW, &*before_);
    }
    before_.reset();
}

} // namespace luthier
