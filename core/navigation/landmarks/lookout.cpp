#include "core/navigation/landmarks/lookout.h"

#include <fmt/format.h>

#include "core/foundation/overloaded.h"

namespace cenote::navigation {
namespace {

/// Anything steeper is the bottom or the surface.
constexpr Angle kSteepestTarget = degrees(60);

constexpr double kNearestTarget = 0.1;

/// A sensor that reports less often says little of what happens in between.
constexpr double kLongestPace = 1;

/// A compass's noise is averaged out of its rate of turn over this long.
constexpr double kTurnSeconds = 0.5;

template <class Item>
void keepFirst(std::vector<Item>& items, Time now, EventLog& events) {
    if (items.size() > Lookout::kMostAtOnce) {
        items.resize(Lookout::kMostAtOnce);
        events.warnOnce(now, Event::Topic::Input,
                        fmt::format("Targets beyond the first {} of one moment are left out.", Lookout::kMostAtOnce));
    }
}

} // namespace

Lookout::Lookout(const dive::VehicleProfile& vehicle)
    : noise_(vehicle.noise), scanningSonar_(vehicle.scanningSonar), trajectories_(vehicle.noise) {}

bool Lookout::take(const dive::Reading& reading, const MotionTracker& tracker) {
    notePace(reading, tracker);
    const double scale = tracker.soundScale();
    std::visit(
        Overloaded{[&](const dive::FeatureReading& own) {
                       const Pose pose = presentPose(tracker);
                       sightings_.push_back({.origin = pose.position.head<2>(),
                                             .range = own.range * scale,
                                             .bearing = pose.attitude.yaw + own.bearing,
                                             .label = own.id});
                   },
                   [&](const dive::BeaconReading& own) {
                       ranges_.push_back({own.id, own.range * scale, presentPose(tracker).position.head<2>()});
                   },
                   [&](const dive::ContactReading& own) {
                       const Pose pose = presentPose(tracker);
                       ping_.push_back({tracker.now(), pose.position,
                                        pose.rotation() * directionOf<BodyFrame>(own.azimuth, own.elevation),
                                        own.range * scale});
                   },
                   [&](const dive::ScanReading& own) {
                       const Pose pose = presentPose(tracker);
                       const BodyVector way = scanningSonar_.rotation() * directionOf<SensorFrame>(own.angle);
                       for (Contact echo : compact_.take(
                                own, {tracker.now(), pose.toWorld(scanningSonar_.position), pose.rotation() * way})) {
                           echo.range *= scale;
                           echoes_.push_back(echo);
                       }
                   },
                   [](const auto&) {}},
        reading);
    return !sightings_.empty() || !ranges_.empty() || !ping_.empty() || !echoes_.empty();
}

void Lookout::collect(Leg& leg, const MotionTracker& tracker, EventLog& events) {
    travelled_ += leg.motion.step;
    leg.odometryRows = std::exchange(odometryRows_, 0);
    const double walk = leg.motion.seconds > 0 ? leg.motion.stepVariance / leg.motion.seconds : 0;
    const auto sight = [&](const std::vector<Contact>& contacts, Angle elevationNoise) {
        for (const Contact& contact : contacts) {
            if (const std::optional<Sighting> sighting = sightingOf(contact, elevationNoise, leg, walk)) {
                sightings_.push_back(*sighting);
            }
        }
    };
    keepFirst(ping_, tracker.now(), events);
    sight(trajectories_.take(std::exchange(ping_, {}), walk), noise_.bearing * kElevationCoarseness);
    sight(std::exchange(echoes_, {}), {});
    std::erase_if(sightings_, [](const Sighting& sighting) { return sighting.range < kNearestTarget; });
    keepFirst(sightings_, tracker.now(), events);
    keepFirst(ranges_, tracker.now(), events);

    leg.sightings = std::exchange(sightings_, {});
    leg.ranges = std::exchange(ranges_, {});
    for (Sighting& sighting : leg.sightings) {
        sighting.origin -= travelled_.head<2>();
    }
    for (BeaconRange& range : leg.ranges) {
        range.origin -= travelled_.head<2>();
    }
}

void Lookout::notePace(const dive::Reading& reading, const MotionTracker& tracker) {
    const auto* odometry = std::get_if<dive::OdometryReading>(&reading);
    if (odometry != nullptr) {
        odometry_.mark(tracker.now());
        odometryStep_ = odometry->step;
        ++odometryRows_;
    }
    const bool byOdometry = tracker.attitude().source(tracker.now()) == AttitudeTracker::Source::Odometry;
    const Angle yaw = tracker.attitude().attitude().yaw;
    if (yaw == yaw_ && (!byOdometry || odometry == nullptr)) {
        return;
    }
    heading_.mark(tracker.now());
    const Angle turned = (yaw - std::exchange(yaw_, yaw)).wrapped();
    if (heading_.seconds > kLongestPace) {
        turnRate_ = {};
    } else if (heading_.seconds > 0) {
        const double share = byOdometry ? 1 : heading_.seconds / (heading_.seconds + kTurnSeconds);
        turnRate_ += (turned * (1 / heading_.seconds) - turnRate_) * share;
    }
}

/// A heading or an odometry step that is a tenth of a second old can be degrees out in a turn.
Pose Lookout::presentPose(const MotionTracker& tracker) const {
    Pose pose = tracker.relativePose();
    pose.position += travelled_;
    if (odometry_.seconds > 0 && odometry_.seconds <= kLongestPace && !tracker.velocity().locked(tracker.now())) {
        pose.position += pose.rotation() * odometryStep_ * (odometry_.since(tracker.now()) / odometry_.seconds);
    }
    pose.attitude.yaw += turnRate_ * heading_.since(tracker.now());
    return pose;
}

std::optional<Sighting> Lookout::sightingOf(const Contact& contact, Angle elevationNoise, const Leg& leg,
                                            double walk) const {
    if (std::abs(contact.direction.z()) > kSteepestTarget.sin()) {
        return std::nullopt;
    }
    const WorldVector sight = contact.direction * contact.range;
    const double level = std::max(sight.head<2>().norm(), kNearestTarget);
    // It was heard a while ago, by a reading of the compass that is no longer in the state.
    const double drift = walk * toSeconds(leg.time - contact.time);
    return Sighting{.origin = contact.origin.head<2>(),
                    .range = level,
                    .bearing = radians(std::atan2(sight.y(), sight.x())),
                    .below = sight.z(),
                    .addedVariance = {drift + std::pow(sight.z() * elevationNoise.radians(), 2),
                                      drift / (level * level) + std::pow(leg.motion.yawJitter.radians(), 2)}};
}

} // namespace cenote::navigation
