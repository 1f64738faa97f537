// All the measuring functions, which `analyze` and the tests share.
#pragma once

#include "host/measure/signal/harmonics.hpp"
#include "host/measure/signal/level.hpp"
#include "host/measure/signal/partial.hpp"
#include "host/measure/signal/pitch.hpp"
#include "host/measure/signal/spectrum.hpp"
#include "host/measure/signal/window.hpp"
