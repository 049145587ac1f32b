#include "core/survey/georeference.h"

#include <GeographicLib/UTMUPS.hpp>
#include <fmt/format.h>

#include "core/foundation/error.h"
#include "core/foundation/quantile.h"

namespace cenote::survey {

using GeographicLib::UTMUPS;

UtmGrid::UtmGrid(const GeoPoint& origin)
    : origin_(origin),
      zone_(UTMUPS::StandardZone(origin.latitude.degrees(), origin.longitude.degrees())),
      northern_(origin.latitude >= Angle()) {}

Eigen::Vector2d UtmGrid::of(const WorldVector& position) const try {
    const GeoPoint place = toGeographic(origin_, position);
    int zone = 0;
    bool northern = true;
    Eigen::Vector2d grid;
    UTMUPS::Forward(place.latitude.degrees(), place.longitude.degrees(), zone, northern, grid.x(), grid.y(), zone_);
    // Across the equator the northing must run on.
    grid.y() += (static_cast<int>(northern) - static_cast<int>(northern_)) * UTMUPS::UTMShift();
    return grid;
} catch (const GeographicLib::GeographicErr&) {
    throw Error(fmt::format("north {:.0f} m, east {:.0f} m is too far from the origin to lie in its UTM zone",
                            position.x(), position.y()));
}

std::string UtmGrid::zone() const {
    return fmt::format("{}{}", zone_ == UTMUPS::UPS ? "UPS " : std::to_string(zone_), northern_ ? 'N' : 'S');
}

int UtmGrid::epsg() const {
    return UTMUPS::EncodeEPSG(zone_, northern_);
}

std::string describeOnEarth(const GeoPoint& origin, const WorldVector& position) {
    const GeoPoint place = toGeographic(origin, position);
    const UtmGrid grid(place);
    const Eigen::Vector2d utm = grid.of({});
    return fmt::format("{:.7f}°, {:.7f}°; UTM {} {:.2f} E {:.2f} N", place.latitude.degrees(),
                       place.longitude.degrees(), grid.zone(), utm.x(), utm.y());
}

std::optional<GeoPoint> originFrom(std::span<const TimedFix> fixes, std::span<const TimedPose> track) {
    if (fixes.empty() || track.empty()) {
        return std::nullopt;
    }
    GeoPoint origin = fixes[fixes.size() / 2].place;
    // The second round works in the origin's own tangent plane, whose north is not quite that of the fix.
    for (int round = 0; round < 2; ++round) {
        std::vector<double> norths;
        std::vector<double> easts;
        for (const auto& [time, place] : fixes) {
            const WorldVector offset = toLocal(origin, place) - poseAt(track, time).position;
            norths.push_back(offset.x());
            easts.push_back(offset.y());
        }
        origin = toGeographic(origin, {quantileOf(std::move(norths), 0.5), quantileOf(std::move(easts), 0.5), 0});
    }
    return origin;
}

Pose poseAt(std::span<const TimedPose> track, Time time) {
    const auto after = std::ranges::upper_bound(track, time, {}, &TimedPose::time);
    if (after == track.begin() || after == track.end()) {
        return (after == track.begin() ? track.front() : track.back()).pose;
    }
    const double share = toSeconds(time - after[-1].time) / toSeconds(after->time - after[-1].time);
    Pose pose = after[-1].pose;
    pose.position += (after->pose.position - pose.position) * share;
    pose.attitude.yaw += (after->pose.attitude.yaw - pose.attitude.yaw).wrapped() * share;
    return pose;
}

} // namespace cenote::survey
