#pragma once

#include <bitset>
#include <vector>

#include "core/navigation/motion/state.h"
#include "core/navigation/snapshot.h"

namespace cenote::navigation {

/// One sonar beam, in world axes as the compass gave them, from where the vehicle was when its ping ended.
struct Beam {
    using Outcome = BeamView::Outcome;

    WorldVector origin;
    WorldVector direction;
    double range = 0; ///< Its full reach when silent.
    Angle width;
    std::optional<dive::BeamId> id;
    Outcome outcome = Outcome::Silent;
    BeamHealth health = BeamHealth::Good;
    bool flat = false; ///< A level fan, which says nothing of elevation.

    [[nodiscard]] WorldVector end() const { return origin + direction * range; }

    /// Whether to weigh it and draw its wall.
    [[nodiscard]] bool seesWall() const { return outcome == Outcome::Wall && health == BeamHealth::Good; }
};

inline constexpr Angle kWholeTurn = degrees(360);
inline constexpr std::chrono::seconds kLongestTurn(30);

/// How a ping's beams from a scanning sonar were fired, on average, and what was assumed in placing them.
struct Sweep {
    Angle turned;        ///< By the head, in all.
    double age = 0;      ///< Seconds before the ping's end.
    double turnRate = 0; ///< The vehicle's, in radians a second.
    double delay = 0;    ///< As assumed for SonarDelay.
    Eigen::Vector2d velocity = Eigen::Vector2d::Zero();
    Eigen::Vector2d bridge = Eigen::Vector2d::Zero(); ///< As assumed for BridgeNorth and BridgeEast.
};

/// The beams that are weighed together: one firing of an array, or a second of a scanning sonar.
struct Ping {
    static constexpr std::size_t kMostBeams = 256;

    /// Whether a beam is matched as part of a scan, and not on its own.
    [[nodiscard]] bool isScanned(std::size_t beam) const { return sweep && beams[beam].flat; }

    std::vector<Beam> beams;
    double rangeNoise = 0;
    Angle tiltNoise;
    std::optional<Sweep> sweep;
};

/// A flag for each beam of a ping.
using BeamFlags = std::bitset<Ping::kMostBeams>;

/// Moves a ping's beams into the world.
class BeamPlacer {
public:
    explicit BeamPlacer(const Placement& placement) : position_(placement.position), turn_(turnBy(placement.turn)) {}

    Beam operator()(Beam beam) const {
        beam.origin = position_ + turn_ * beam.origin;
        beam.direction = turn_ * beam.direction;
        return beam;
    }

private:
    WorldVector position_;
    Rotation<WorldFrame, WorldFrame> turn_;
};

} // namespace cenote::navigation
