#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/geometry/pose.h"

namespace cenote::dive {

/// Hydrophones that listen for the echoes of a pulse, which is sent from their middle.
struct HydrophoneArray {
    std::vector<BodyVector> elements;
    int sampleRate = 0;
    Eigen::VectorXf pulse;
};

/// What an array heard from the moment that it sent a pulse.
struct ArrayPing {
    /// A row for each instant, and a column for each element. Full scale is 1.
    using Samples = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

    Time time;
    Samples samples;
};

/// A dive's raw sound, a ping at a time.
struct Soundtrack {
    HydrophoneArray array;
    std::function<std::optional<ArrayPing>()> next;
};

} // namespace cenote::dive
