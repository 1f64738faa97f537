#pragma once

#include "host/formats/sound/sound_file.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier::test {

/// A folder with a few small patches in it.
struct Studio : Sandbox {
    Studio() {
        write("keys.yaml", "format: 1\nvoice: {out: note.key * note.gate / 1000}\nout: voice\n");
        write("wire.yaml", "format: 1\nout: input\n");
        write_mono(*this / "click.wav", {44100, {1}});
    }

    [[nodiscard]] Sound sound(const std::string& name = "out.wav") const {
        return read_mono(*this / name, 1000);
    }

    /// Whether a render left a temporary file behind.
    [[nodiscard]] bool has_litter() const { return !shell("find . -name '*.part'").out.empty(); }
};

} // namespace luthier::test
