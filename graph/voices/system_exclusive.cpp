// The universal messages of General MIDI and the MIDI Tuning Standard, and the settings of Roland's
// GS and Yamaha's XG that decide pitch, level and drums. Device numbers and checksums are not
// looked at, since many files get them wrong.
#include "graph/voices/channels.hpp"
#include "graph/voices/midi_message.hpp"

#include <algorithm>

namespace luthier {
namespace {

using Data = std::span<const std::uint8_t>;

class SystemExclusive {
public:
    std::int64_t time;
    void (*take)(void*, const Event&);
    void* context;

    /// From the manufacturer's number to just before the closing 0xF7.
    void decode(Data data) const {
        constexpr int non_real_time = 0x7E, real_time = 0x7F, roland = 0x41, yamaha = 0x43;
        if (data.size() >= 4 && (data[0] == non_real_time || data[0] == real_time))
            universal(data[0] == real_time, data[2] << 8 | data[3], data.subspan(4));
        else if (data.size() >= 9 && data[0] == roland && data[2] == 0x42 && data[3] == 0x12)
            write(data.subspan(4, data.size() - 5), &SystemExclusive::gs_setting);
        else if (data.size() >= 7 && data[0] == yamaha && data[1] >> 4 == 1 && data[2] == 0x4C)
            write(data.subspan(3), &SystemExclusive::xg_setting);
    }

private:
    void emit(SystemChange change, std::int32_t id = 0, int a = 0, int b = 0) const {
        take(context, Event::system(time, change, id, a, b));
    }
    void controller(int channel, int number, int value) const {
        take(context, Event::midi(time, 0xB0 + channel, number, value));
    }
    void reset(SoundStandard standard) const {
        emit(SystemChange::Reset, static_cast<int>(standard));
    }
    void scale_tuning(int channels, int pitch_class, int units) const {
        emit(SystemChange::ScaleTuning, 16 * units + pitch_class, channels & 255, channels >> 8);
    }
    void key_tuning(int bank, int program, int key, int pitch) const {
        emit(SystemChange::KeyTuning, program << 21 | pitch, key, bank);
    }

    /// A pitch class's offset in tuning units: one byte of cents, or two that span ±100 cents.
    static int scale_offset(Data offsets, int pitch_class, int width) {
        const Data at = offsets.subspan(pitch_class * width);
        return width == 1 ? (at[0] - 64) * tuning_units_per_cent
                          : ((at[0] << 7 | at[1]) - 8192) * (100 * tuning_units_per_cent / 8192);
    }

    void universal(bool real_time, int kind, Data data) const {
        if (!real_time && (kind == 0x0901 || kind == 0x0903))
            reset(kind == 0x0901 ? SoundStandard::Gm : SoundStandard::Gm2);
        else if (real_time && kind >> 8 == 4 && data.size() >= 2)
            device_control(kind & 255, data[1] << 7 | data[0]);
        if (kind >> 8 == 8 && tuning(kind & 255, data) && real_time)
            emit(SystemChange::Retune);
    }

    void device_control(int kind, int value) const {
        if (kind == 1)
            emit(SystemChange::MasterVolume, value);
        else if (kind == 2)
            emit(SystemChange::MasterBalance, value - 8192);
        else if (kind == 3)
            emit(SystemChange::MasterTuning, (value - 8192) * (100 * tuning_units_per_cent / 8192));
        else if (kind == 4)
            emit(SystemChange::MasterShift, (value >> 7) - 64);
    }

    /// Whether it was a whole message that changes a tuning.
    [[nodiscard]] bool tuning(int kind, Data data) const {
        constexpr std::size_t name_length = 16;
        const std::size_t width = kind == 6 || kind == 9 ? 2 : 1;
        if (kind == 8 || kind == 9) {
            if (data.size() < 3 + 12 * width)
                return false;
            for (int i = 0; i < 12; ++i)
                scale_tuning((data[0] & 3) << 14 | data[1] << 7 | data[2], i,
                             scale_offset(data.subspan(3), i, static_cast<int>(width)));
            return true;
        }
        if (kind == 0 || kind == 3 || kind > 9 || data.size() < 3) // 0 and 3 are requests
            return false;
        const int bank = kind >= 4 ? data[0] : 0;
        data = data.subspan(kind >= 4 ? 1 : 0);
        const int program = data[0];
        const auto retune_key = [&](int key, Data pitch) {
            constexpr int no_change = (1 << 21) - 1;
            if (const int bits = pitch[0] << 14 | pitch[1] << 7 | pitch[2]; bits != no_change)
                key_tuning(bank, program, key, bits);
        };
        if (kind == 2 || kind == 7) { // single keys
            for (std::size_t i = 0; i < data[1] && 6 + 4 * i <= data.size(); ++i)
                retune_key(data[2 + 4 * i], data.subspan(3 + 4 * i));
            return true;
        }
        const bool by_key = kind == 1 || kind == 4;
        if (data.size() < 1 + name_length + (by_key ? 3 * std::size_t{128} : 12 * width))
            return false;
        data = data.subspan(1 + name_length);
        for (int key = 0; key < 128 && by_key; ++key)
            retune_key(key, data.subspan(3 * key));
        for (int key = 0; key < 128 && !by_key; ++key) {
            const int offset = scale_offset(data, key % 12, static_cast<int>(width));
            key_tuning(bank, program, key, std::max((key << 14) + offset * 2 / 25, 0));
        }
        return true;
    }

    /// GS and XG write a run of bytes from an address of three bytes on.
    void write(Data data, void (SystemExclusive::*setting)(int address, Data from) const) const {
        const int first = data[0] << 16 | data[1] << 8 | data[2];
        for (int i = 0; 3 + i < std::ssize(data) && data[2] + i < 128; ++i)
            (this->*setting)(first + i, data.subspan(3 + i));
    }

    /// The system settings at the same low addresses in GS and XG.
    void master_setting(int address, Data from) const {
        if (address == 0 && from.size() >= 4) { // four nibbles, in tenths of a cent
            const int tenths =
                ((from[0] & 15) << 12 | (from[1] & 15) << 8 | (from[2] & 15) << 4 | (from[3] & 15));
            emit(SystemChange::MasterTuning,
                 std::min(tenths - 1024, 1023) * tuning_units_per_cent / 10);
        } else if (address == 4) {
            emit(SystemChange::MasterVolume, from[0] << 7);
        }
    }

    void part_scale_tuning(int channel, int pitch_class, Data from) const {
        if (pitch_class < 0 || pitch_class >= 12)
            return;
        scale_tuning(1 << channel, pitch_class, scale_offset(from, 0, 1));
        emit(SystemChange::Retune);
    }

    void gs_setting(int address, Data from) const {
        const int value = from[0];
        const int low = address & 255;
        if ((address == 0x40007F && value == 0) || address == 0x00007F)
            reset(SoundStandard::Gs);
        else if (address == 0x400005)
            emit(SystemChange::MasterShift, value - 64);
        else if (address == 0x400006)
            emit(SystemChange::MasterBalance, (value - 64) * 128);
        else if (address >> 8 == 0x4000)
            master_setting(low, from);
        if (address >> 12 != 0x401)
            return;
        // The blocks begin with part 10, the drums.
        const int block = address >> 8 & 15;
        const int channel = block == 0 ? 9 : block < 10 ? block - 1 : block;
        if (low == 0x15)
            emit(SystemChange::Drums, value != 0 ? 1 : 0, channel);
        else if (low == 0x16)
            emit(SystemChange::KeyShift, value - 64, channel);
        else if (low == 0x19)
            controller(channel, cc::volume, value);
        else if (low == 0x1C) // 0 asks for a random place
            controller(channel, cc::pan, value != 0 ? value : 64);
        else
            part_scale_tuning(channel, low - 0x40, from);
    }

    void xg_setting(int address, Data from) const {
        const int value = from[0];
        const int low = address & 255;
        if (address == 0x7E || address == 0x7F)
            reset(SoundStandard::Xg);
        else if (address == 6)
            emit(SystemChange::MasterShift, value - 64);
        else if (address < 6)
            master_setting(low, from);
        if (address >> 12 != 0x080)
            return;
        const int channel = address >> 8 & 15;
        if (low == 0x01)
            controller(channel, cc::bank, value);
        else if (low == 0x03)
            take(context, Event::midi(time, 0xC0 + channel, value));
        else if (low == 0x07)
            emit(SystemChange::Drums, value != 0 ? 1 : 0, channel);
        else if (low == 0x08)
            emit(SystemChange::KeyShift, value - 64, channel);
        else if (low == 0x0B)
            controller(channel, cc::volume, value);
        else if (low == 0x0E)
            controller(channel, cc::pan, value != 0 ? value : 64);
        else
            part_scale_tuning(channel, low - 0x41, from);
    }
};

} // namespace

void decode_system_exclusive(std::int64_t time, Data bytes, void (*take)(void*, const Event&),
                             void* context) {
    if (bytes.empty() || bytes[0] != 0xF0)
        return;
    const auto end = std::find_if(bytes.begin() + 1, bytes.end(), [](int x) { return x > 127; });
    if (end != bytes.end() && *end == 0xF7)
        SystemExclusive{time, take, context}.decode({bytes.begin() + 1, end});
}

} // namespace luthier
