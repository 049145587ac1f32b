#pragma once

#include <optional>
#include <span>
#include <string>

#include "core/geometry/geodesy.h"
#include "core/geometry/pose.h"

namespace cenote::survey {

/// The UTM grid, or near a pole the UPS one, of the zone that a site's origin lies in. The whole site uses that zone.
class UtmGrid {
public:
    explicit UtmGrid(const GeoPoint& origin);

    /// Easting and northing. Throws an Error for a place far outside the zone.
    [[nodiscard]] Eigen::Vector2d of(const WorldVector& position) const;

    /// As "31N".
    [[nodiscard]] std::string zone() const;
    [[nodiscard]] int epsg() const;

private:
    GeoPoint origin_;
    int zone_ = 0;
    bool northern_ = true;
};

/// Latitude, longitude and UTM, on one line.
std::string describeOnEarth(const GeoPoint& origin, const WorldVector& position);

struct TimedFix {
    Time time;
    GeoPoint place;
};

/// The origin that best lays `track` on the fixes, wild ones aside. None without a fix and a track.
std::optional<GeoPoint> originFrom(std::span<const TimedFix> fixes, std::span<const TimedPose> track);

/// Between the two poses round `time`, or the nearer end's. The track must have a pose.
Pose poseAt(std::span<const TimedPose> track, Time time);

} // namespace cenote::survey
