// Banks of mirrored loops. Both throw Error if the recordings hold too little sound.
#pragma once

#include "host/cloth/banks/bank.hpp"

namespace luthier {

/// Two hops of a recording.
struct FrictionUnit {
    const float* start;
    double level, brightness;
};

/// The units within 25 dB of the loudest, in time order. They point into the recordings.
std::vector<FrictionUnit> loud_units(const std::vector<Recording>& recordings);

/// Drops the pauses, deals the units out by brightness and joins each ninth at one level.
BankClips steady_friction_bank(const std::vector<Recording>& recordings);

/// The published bank: nine consecutive pieces of up to three seconds.
BankClips plain_friction_bank(const std::vector<Recording>& recordings);

} // namespace luthier
