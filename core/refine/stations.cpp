#include "core/refine/stations.h"

#include "core/navigation/scan/sweep_view.h"

namespace cenote::refine {

using namespace navigation;
using namespace std::chrono_literals;

Placement Station::placement() const {
    const SweepView seen(ping.sweep.value_or(Sweep()));
    const Eigen::Vector4d placed = seen.view * state - seen.assumed;
    return {WorldVector(placed.head<3>()), radians(placed[3])};
}

StationCutter::StationCutter(const dive::VehicleProfile& vehicle, std::span<const TimedPose> track, double sonarDelay)
    : track_(track), tracker_(vehicle), pings_(vehicle), sweeper_(vehicle) {
    calibration_[SonarDelay] = sonarDelay;
}

void StationCutter::take(const dive::Measurement& measurement) {
    const auto& [time, reading] = measurement;
    if (time < track_.front().time - 1s || time > track_.back().time + 1ms) {
        return;
    }
    clock_.closeFramesBefore(time, [this](Time end) {
        tracker_.advanceTo(end);
        cut();
    });
    started_ = true;
    tracker_.take(measurement);
    if (const auto* range = std::get_if<dive::RangeReading>(&reading)) {
        pings_.take(*range, tracker_, toldByFilter_);
    } else if (const auto* fix = std::get_if<dive::FixReading>(&reading)) {
        fixes_.push_back({time, fix->place});
    }
    sweeper_.take(reading, tracker_);
    if (pings_.complete()) {
        cut();
    }
}

void StationCutter::cut() {
    Station station{.time = tracker_.now(), .motion = tracker_.collect(), .state = calibration_};
    const Pose pose = survey::poseAt(track_, station.time);
    station.state.head<3>() = pose.position;
    const Angle before = radians(stations_.empty() ? 0 : stations_.back().state[YawOffset]);
    station.state[YawOffset] =
        (before + (pose.attitude.yaw - station.motion.attitude.yaw - before).wrapped()).radians();
    Ping swept = sweeper_.collect(station.time, station.motion, calibration_, dive::ScanForming::Sliding);
    station.ping = pings_.collect(station.time, station.motion, pose.position.z(), std::move(swept), toldByFilter_);
    clock_.ended(station.time);
    stations_.push_back(std::move(station));
}

std::vector<Station> StationCutter::finish(const std::optional<GeoPoint>& origin) && {
    sweeper_.hurry();
    if (started_ && (stations_.empty() || stations_.back().time < tracker_.now())) {
        cut();
    }
    for (const auto& [time, place] : origin ? fixes_ : std::vector<survey::TimedFix>()) {
        const auto next = std::ranges::lower_bound(stations_, time, {}, &Station::time);
        if (next != stations_.end()) {
            const WorldVector since = WorldVector(next->state.head<3>()) - survey::poseAt(track_, time).position;
            next->fix = (toLocal(*origin, place) + since).head<2>();
        }
    }
    return std::move(stations_);
}

} // namespace cenote::refine
