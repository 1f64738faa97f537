#include "graph/voices/tuning_programs.hpp"

#include <algorithm>

namespace luthier {
namespace {

int program_name(int port, int bank, int program) {
    return port << 14 | (bank & 127) << 7 | (program & 127);
}

} // namespace

int TuningPrograms::find(int port, int bank, int program) const {
    for (int i = 0; i < std::min(made_, capacity); ++i)
        if (programs_[i].name == program_name(port, bank, program))
            return i;
    return -1;
}

void TuningPrograms::tune_key(const Event& event) {
    const int port = event.port % max_ports;
    int index = find(port, event.bytes[2], event.id >> 21);
    if (index < 0) {
        index = made_ % capacity;
        made_ = made_ + 1 < 2 * capacity ? made_ + 1 : capacity;
        programs_[index].name = program_name(port, event.bytes[2], event.id >> 21);
        programs_[index].pitches.fill(-1);
    }
    programs_[index].suspended = false;
    programs_[index].pitches[event.bytes[1] & 127] = event.id & ((1 << 21) - 1);
}

void TuningPrograms::suspend(int port) {
    for (Program& program : programs_)
        program.suspended = program.suspended || program.name >> 14 == port;
}

void TuningPrograms::select(int port, int bank, int program) {
    if (const int index = find(port, bank, program); index >= 0)
        programs_[index].suspended = false;
}

std::optional<double> TuningPrograms::pitch(int port, int bank, int program, int key) const {
    const int index = find(port, bank, program);
    if (index < 0 || programs_[index].suspended || programs_[index].pitches[key] < 0)
        return std::nullopt;
    return programs_[index].pitches[key] / 16384.0;
}

} // namespace luthier
