#pragma once

#include <span>

#include "core/navigation/sonar/ping.h"

namespace cenote::navigation {

/// What a map says of one beam.
struct Verdict {
    enum class Kind {
        Unknown,
        Agrees,      ///< Its echo lies on a wall.
        Contradicts, ///< Its echo lies in open water, or behind a wall.
        Missed,      ///< It was silent, though it pointed squarely at a wall.
    };

    Kind kind = Kind::Unknown;
    Eigen::Vector2d bearsOn = Eigen::Vector2d::Zero(); ///< The level part of that wall's normal.
};

/// Judges every beam, even those that are left out, so that they can earn their way back.
std::vector<Verdict> judge(const map::EvidenceGrid& chart, const Ping& ping, const Placement& placement);

/// The verdicts on the echoes of beams that are in use. Counts fade, so they need not be whole.
class Tally {
public:
    Tally() = default;
    Tally(const Ping& ping, std::span<const Verdict> verdicts);

    /// Keeps the share `kept` of what it has, and adds `later`.
    void fadeInto(const Tally& later, double kept);

    [[nodiscard]] double echoes() const { return echoes_; }

    /// Of all echoes.
    [[nodiscard]] double agreeingShare() const { return echoes_ > 0 ? agreeing_ / echoes_ : 0; }

    /// From 0 to 1: the share of contradiction in the direction where it is worst. A count of all echoes would not do:
    /// in a hall, a vehicle far out along its length still agrees with the floor, the roof and both sides.
    [[nodiscard]] double discord() const;

    /// Whether enough of the echoes are on the map, and few enough against it, to believe a place.
    [[nodiscard]] bool confirms() const { return agreeingShare() >= 0.35 && discord() <= 0.2; }

private:
    double echoes_ = 0;
    double agreeing_ = 0;
    double contradicting_ = 0;
    Eigen::Matrix2d agreement_ = Eigen::Matrix2d::Zero();
    Eigen::Matrix2d contradiction_ = Eigen::Matrix2d::Zero();
};

} // namespace cenote::navigation
