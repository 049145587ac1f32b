#pragma once

#include <deque>
#include <memory>

#include "core/navigation/sonar/ping.h"

namespace cenote::navigation {

/// One level echo, as seen from where the vehicle is now.
struct ScanPoint {
    Beam beam;
    Eigen::Matrix2d covariance; ///< Of its end: from its range, its bearing, and the motion since.
    /// Its place in the latest ping. The earlier echoes have none: they have been counted already.
    std::optional<std::size_t> fresh;
};

using FormedScan = std::vector<ScanPoint>;

/// The last whole turn of a level scanning sonar, which slides on with every ping.
class ScanWindow {
public:
    /// Call for every frame. `belief` is that from which `motion` starts.
    void advance(const Motion& motion, const Gaussian& belief, std::shared_ptr<const Ping> ping);

    /// All the level echoes of the latest frame's ping, and an even sample of the earlier ones.
    [[nodiscard]] FormedScan form() const;

private:
    struct Entry {
        std::shared_ptr<const Ping> ping;
        Angle jitter;      ///< Of the compass.
        WorldVector place; ///< From the vehicle.
        double age = 0;
        double walk = 0; ///< The variance of `place` from the noise of each step.
    };

    std::deque<Entry> entries_;
    double speedVariance_ = 0;
    bool latestIsFresh_ = false;
};

} // namespace cenote::navigation
