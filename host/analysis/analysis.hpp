// All the measuring functions, which `analyze` and the tests share.
#pragma once

#include "host/analysis/harmonics.hpp"
#include "host/analysis/level.hpp"
#include "host/analysis/partial.hpp"
#include "host/analysis/pitch.hpp"
#include "host/analysis/spectrum.hpp"
#include "host/analysis/window.hpp"
