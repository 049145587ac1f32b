#include "core/navigation/scan/scan_window.h"

namespace cenote::navigation {
namespace {

/// Enough to hold a match, and few enough to be matched every second.
constexpr std::size_t kMostEarlierEchoes = 16;

Eigen::Matrix2d covarianceOf(const Beam& beam, double rangeNoise, Angle jitter, double placeVariance) {
    const Eigen::Vector2d along = beam.direction.head<2>();
    const Eigen::Vector2d across(-along.y(), along.x());
    const double sideways = beam.range * std::hypot(0.25 * beam.width.radians(), jitter.radians());
    return rangeNoise * rangeNoise * along * along.transpose() + sideways * sideways * across * across.transpose() +
           placeVariance * Eigen::Matrix2d::Identity();
}

} // namespace

void ScanWindow::advance(const Motion& motion, const Gaussian& belief, std::shared_ptr<const Ping> ping) {
    const State change = Transition(motion).apply(belief.mean) - belief.mean;
    const WorldVector step = turnBy(-radians(belief.mean[YawOffset])) * WorldVector(change[North], change[East], 0);
    speedVariance_ = motion.bridgedSeconds > 0 ? belief.covariance.diagonal().segment<2>(BridgeNorth).mean() : 0;
    for (Entry& entry : entries_) {
        entry.place = entry.place - step;
        entry.age += motion.seconds;
        entry.walk += motion.stepVariance;
    }
    latestIsFresh_ = ping && ping->sweep;
    if (latestIsFresh_) {
        entries_.push_back({std::move(ping), motion.yawJitter});
    }
    Angle turned;
    auto oldest = entries_.end();
    while (oldest != entries_.begin() && turned < kWholeTurn && fromSeconds(oldest[-1].age) < kLongestTurn) {
        turned += (--oldest)->ping->sweep->turned;
    }
    entries_.erase(entries_.begin(), oldest);
}

FormedScan ScanWindow::form() const {
    FormedScan earlier;
    FormedScan scan;
    for (const Entry& entry : entries_) {
        const bool fresh = latestIsFresh_ && &entry == &entries_.back();
        for (std::size_t index = 0; index < entry.ping->beams.size(); ++index) {
            Beam beam = entry.ping->beams[index];
            if (!beam.flat || !beam.seesWall()) {
                continue;
            }
            // The latest ping's share of the compass's jitter is in the state.
            const Eigen::Matrix2d covariance =
                covarianceOf(beam, entry.ping->rangeNoise, fresh ? Angle() : entry.jitter,
                             entry.walk + speedVariance_ * entry.age * entry.age);
            beam.origin += entry.place;
            (fresh ? scan : earlier).push_back({beam, covariance, fresh ? std::optional(index) : std::nullopt});
        }
    }
    const std::size_t kept = scan.empty() ? 0 : std::min(earlier.size(), kMostEarlierEchoes);
    for (std::size_t index = 0; index < kept; ++index) {
        scan.push_back(earlier[index * earlier.size() / kept]);
    }
    return scan;
}

} // namespace cenote::navigation
