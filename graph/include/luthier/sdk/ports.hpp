// The words of a node's port table, such as control("gain", "...").range(0, 1).preset(1).
#pragma once

#include "luthier/plugin.h"

namespace luthier::sdk {

constexpr double unbounded = __builtin_inf();

struct Port : luthier_port {
    constexpr Port(uint32_t port_kind, const char* port_name, const char* port_doc)
        : luthier_port{port_name, port_doc, "", "", port_kind, 0, 0, -unbounded, unbounded} {}

    [[nodiscard]] constexpr Port range(double low, double high) const {
        Port port = *this;
        port.min = low;
        port.max = high;
        return port;
    }
    /// The value when the patch gives none.
    [[nodiscard]] constexpr Port preset(double value) const {
        Port port = *this;
        port.default_value = value;
        return port;
    }
    /// The unit, such as "Hz".
    [[nodiscard]] constexpr Port in(const char* unit_name) const {
        Port port = *this;
        port.unit = unit_name;
        return port;
    }
    [[nodiscard]] constexpr Port required() const { return with(LUTHIER_REQUIRED); }
    /// Reaches no output in the same frame, so a loop may close here.
    [[nodiscard]] constexpr Port delayed() const { return with(LUTHIER_DELAYED); }
    [[nodiscard]] constexpr Port whole() const { return with(LUTHIER_WHOLE); }
    /// A list whose entries may read parameters and notes; Update::list has them.
    [[nodiscard]] constexpr Port live() const { return with(LUTHIER_LIVE); }

private:
    [[nodiscard]] constexpr Port with(uint32_t flag) const {
        Port port = *this;
        port.flags |= flag;
        return port;
    }
};

/// A value per frame.
constexpr Port signal(const char* name, const char* doc) {
    return {LUTHIER_SIGNAL, name, doc};
}
/// A value per event, handed to update().
constexpr Port control(const char* name, const char* doc) {
    return {LUTHIER_CONTROL, name, doc};
}
/// A control that may also be fed with a signal; Input::steady() tells which.
constexpr Port modulated(const char* name, const char* doc) {
    return {LUTHIER_MODULATED, name, doc};
}
/// A number fixed at load.
constexpr Port setting(const char* name, const char* doc) {
    return {LUTHIER_SETTING, name, doc};
}
/// One of `words`, joined by '|'. The first is the default.
constexpr Port choice(const char* name, const char* words, const char* doc) {
    Port port{LUTHIER_CHOICE, name, doc};
    port.choices = words;
    return port;
}
constexpr Port list(const char* name, const char* doc) {
    return {LUTHIER_LIST, name, doc};
}
constexpr Port file(const char* name, const char* doc) {
    return {LUTHIER_FILE, name, doc};
}

} // namespace luthier::sdk
