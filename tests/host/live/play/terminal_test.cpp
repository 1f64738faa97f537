#include "tests/host/live/play/studio.hpp"

#include "host/live/play/status_line.hpp"
#include "tests/support/catch.hpp"

#include <fcntl.h>
#include <termios.h>
#include <unistd.h>

namespace terminal_test {
using namespace luthier;
using namespace luthier::test;

class Terminal {
public:
    Terminal() : user_(posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)) {
        REQUIRE((user_ >= 0 && grantpt(user_) == 0 && unlockpt(user_) == 0));
        program_ = open(ptsname(user_), O_RDWR | O_NOCTTY | O_CLOEXEC);
    }
    ~Terminal() {
        close(program_);
        close(user_);
    }
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;

    [[nodiscard]] int descriptor() const { return program_; }
    void type(char key) const { REQUIRE(write(user_, &key, 1) == 1); }
    [[nodiscard]] bool echoes() const {
        termios mode{};
        return tcgetattr(program_, &mode) == 0 && (mode.c_lflag & ECHO) != 0;
    }
    /// Waits for `text`, and forgets all up to it.
    bool shows(const std::string& text) {
        const bool found = eventually([&] {
            for (char byte = 0; read(user_, &byte, 1) == 1;)
                screen_ += byte;
            return screen_.find(text) != std::string::npos;
        });
        screen_.erase(0, screen_.find(text));
        return found;
    }

private:
    int user_, program_ = -1;
    std::string screen_;
};

TEST_CASE("the status line shows time, level, voices, load and dropouts") {
    CHECK(status_line({.seconds = 65.9, .peak = 0.1F, .load = 0.25F, .voices = 3, .dropouts = 2}) ==
          "1:05 [#######   ] -20 dB  voices 3   load  25%  dropouts 2");
    CHECK_CONTAINS(status_line({}), "[          ] silent");
    CHECK_CONTAINS(status_line({.peak = 1e9F}), "[##########]   CLIP");
}

TEST_CASE("the computer's keys play, and the terminal is given back", "[slow]") {
    Studio studio;
    Terminal terminal;
    Process play(studio, "luthier play probe.yaml --record take.wav", terminal.descriptor());
    REQUIRE(terminal.shows("a s d f g h j k l"));
    CHECK_FALSE(terminal.echoes());
    terminal.type(' ');
    terminal.type('h');
    CHECK(terminal.shows("-6 dB  voices 1"));
    terminal.type(' ');
    CHECK(terminal.shows("silent  voices 0"));
    terminal.type('q');
    CHECK(terminal.shows("1 note,"));
    CHECK(play.wait() == 0);
    CHECK(terminal.echoes());
    CHECK(sine_freq(read_channels(studio / "take.wav")[0]) == Approx(440).epsilon(1e-4));
}

} // namespace terminal_test
