#pragma once

#include <functional>

#include "core/navigation/filter/beam_scores.h"
#include "core/navigation/sonar/wall_plane.h"

/// Robust fitting of echoes to a map's walls. A change of placement is in north, east, depth and turn.
namespace cenote::navigation {

/// What decides how widely to look for an echo's wall.
struct WallSearch {
    double rangeNoise = 0;
    double doubt = 0;        ///< One sigma of where the echo lies, for want of a sure placement.
    bool mapIsYoung = false; ///< Then any evidence must serve.
};

struct WallLookup {
    std::optional<WallPlane> wall;
    bool wellMapped = false; ///< It needs no more evidence.
};

WallLookup lookUpWall(const map::EvidenceGrid& walls, const Beam& beam, const WallSearch& search);

/// One echo's distance from its plane, as a linear function of the change in placement.
struct Residual {
    /// `arm` is from the vehicle to the echo at `end`, and `echoVariance` is along the wall's normal.
    static Residual of(Eigen::Index beam, const WorldVector& end, const WorldVector& arm, const WallPlane& wall,
                       double echoVariance);

    [[nodiscard]] double after(const Eigen::Vector4d& change) const { return distance + slope.dot(change); }

    [[nodiscard]] double scoreAfter(const Eigen::Vector4d& change) const {
        return scoreOfFit(std::exp(-std::pow(after(change), 2) / (2 * variance)));
    }

    Eigen::Index beam = 0;
    double distance = 0;
    Eigen::Vector4d slope;
    double variance = 0;
};

/// The likelihood about `change`, with each echo counted by the chance that it is no outlier, given that the placement
/// is still uncertain by `covariance`.
Observation linearise(const std::vector<Residual>& residuals, const Eigen::Vector4d& change,
                      const Eigen::Matrix4d& covariance);

struct WallFit {
    std::vector<Residual> residuals;
    Eigen::Vector4d change = Eigen::Vector4d::Zero(); ///< From where the residuals were found to the best placement.
    Eigen::Vector4d moved = Eigen::Vector4d::Zero();  ///< From the start to the best placement.
};

/// Gives the residuals at a change from the start, where the placement is uncertain by a covariance.
using ResidualFinder = std::function<std::vector<Residual>(const Eigen::Vector4d&, const Eigen::Matrix4d&)>;

/// The most likely placement, from a start that is uncertain by `prior`. Planes hold only within about a `window` of
/// where they were found, so a long move means finding them again.
WallFit fitToWalls(const Eigen::Matrix4d& prior, double window, int mostRefits, const ResidualFinder& find);

} // namespace cenote::navigation
