#include "core/navigation/reckoner.h"

#include <fmt/format.h>

namespace cenote::navigation {
namespace {

constexpr std::chrono::seconds kWaitForSensors(5);
constexpr Angle kYawByEye = degrees(5);

Gaussian movedTo(Gaussian belief, const SetPose& pose, std::optional<Angle> turn) {
    belief.set(North, pose.north, pose.spread);
    belief.set(East, pose.east, pose.spread);
    if (turn) {
        belief.set(YawOffset, turn->radians(), kYawByEye.radians());
    }
    return belief;
}

Calibration calibrationOf(const Gaussian& belief) {
    const State sigma = belief.covariance.diagonal().cwiseMax(0).cwiseSqrt();
    return {.scale = belief.mean[DvlScale],
            .alignment = radians(belief.mean[DvlAlignment]),
            .bias = {belief.mean[BiasForward], belief.mean[BiasStarboard], 0},
            .scaleSigma = sigma[DvlScale],
            .alignmentSigma = radians(sigma[DvlAlignment]),
            .biasSigma = sigma.segment<2>(BiasForward).maxCoeff(),
            .sonarDelay = belief.mean[SonarDelay]};
}

} // namespace

std::optional<Observation> relockOf(const Motion& motion) {
    if (!motion.relock) {
        return std::nullopt;
    }
    return Observation::ofPair(BridgeNorth, motion.relock->error, motion.relock->variance);
}

Reckoner::Reckoner(const dive::VehicleProfile& vehicle)
    : tracker_(vehicle),
      fixes_(vehicle),
      reckoned_{{{startingBelief(vehicle).mean}}, startingBelief(vehicle).covariance},
      motion_{.attitude = {.yaw = vehicle.start.yaw}} {}

void Reckoner::take(const dive::Measurement& measurement, const std::function<void()>& close) {
    if (!start_) {
        start_ = frameTime_ = measurement.time;
    }
    clock_.closeFramesBefore(measurement.time, [&](Time end) {
        tracker_.advanceTo(end);
        close();
    });
    frameIsOpen_ = true;
    tracker_.take(measurement);
    sensors_.hear(measurement.reading, now());
    if (const auto* fix = std::get_if<dive::FixReading>(&measurement.reading)) {
        fixes_.take(fix->place, tracker_.relativePose().position);
    }
}

Motion Reckoner::closeFrame(bool beamsLeftOut) {
    frameTime_ = now();
    frameIsOpen_ = false;
    clock_.ended(now());
    sensors_.check(tracker_, beamsLeftOut, events_);
    warnOfMissingSensors();
    return tracker_.collect();
}

Reckoner::FixOutcome Reckoner::collectFix(const Motion& motion, const State& before, const Eigen::Matrix2d& covariance,
                                          bool useFixes) {
    const Eigen::Vector2d expected = Transition(motion).apply(before).head<2>();
    const std::optional<FixGate::Fix> fix = fixes_.collect(motion, expected, covariance);
    if (!fix || !useFixes) {
        return {};
    }
    if (fix->verdict == FixGate::Verdict::Fits) {
        return {.fits = Observation::ofPair(North, fix->position, fixes_.variance())};
    }
    if (fix->verdict == FixGate::Verdict::Wild) {
        events_.warnOnce(now(), Event::Topic::Sensor, "Fixes far from the estimate are left out.");
        return {};
    }
    const Eigen::Vector2d place = before.head<2>() + fix->position - expected;
    events_.warn(now(), Event::Topic::Position,
                 fmt::format("Fixes keep putting the vehicle {:.0f} m from the estimate, which has moved to them.",
                             (place - before.head<2>()).norm()));
    return {.overrules = SetPose{place.x(), place.y(), std::sqrt(fixes_.variance())}};
}

void Reckoner::reckon(const Motion& motion, const std::optional<Observation>& fix) {
    Random unused{0};
    reckoned_.predict(Transition(motion), 0, unused);
    for (const std::optional<Observation>& observation : {relockOf(motion), fix}) {
        if (observation) {
            reckoned_.condition(*observation);
        }
    }
    motion_ = motion;
}

void Reckoner::record(const Estimate& estimate) {
    track_.append(estimate);
    reckonedTrack_.append({frameTime_, Placement::of(reckoned_.mean()).poseWith(motion_.attitude)});
}

void Reckoner::accept(const SetPose& pose) {
    const auto isWithinBounds = [](double value) { return std::abs(value) <= dive::kFarthest; };
    if (!isWithinBounds(pose.north) || !isWithinBounds(pose.east) || !isWithinBounds(pose.spread) || pose.spread < 0 ||
        !isWithinBounds(pose.yaw.value_or(Angle()).radians())) {
        throw Error(fmt::format("a pose must be within {:.0f} m of the origin, with a spread from 0 to the same",
                                dive::kFarthest));
    }
    events_.note(now(), Event::Topic::Position,
                 fmt::format("The position was set to {:.1f} m north, {:.1f} m east.", pose.north, pose.east));
}

void Reckoner::noteChange(const dive::Settings& before, const dive::Settings& after) {
    if (before.method != after.method || before.submapSize != after.submapSize) {
        events_.note(now(), Event::Topic::Mode, "A new method or submap size holds from when the dive is run again.");
    }
}

Gaussian Reckoner::moveTo(const SetPose& pose, const Gaussian& belief) {
    const bool takesYaw = pose.yaw && !motion_.yawWander;
    const auto turn = takesYaw ? std::optional((*pose.yaw - motion_.attitude.yaw).wrapped()) : std::nullopt;
    const Gaussian reckoned = movedTo(reckoned_.gaussian(), pose, turn);
    reckoned_ = {{{reckoned.mean}}, reckoned.covariance};
    return movedTo(belief, pose, turn);
}

Snapshot Reckoner::snapshot(const Gaussian& belief) const {
    const bool moves = tracker_.velocity().everMeasured() || motion_.seconds == 0;
    const WorldVector velocity = moves ? tracker_.velocity().velocity() : motion_.step / motion_.seconds;
    return {.deadReckoned = Placement::of(reckoned_.mean()).poseWith(motion_.attitude),
            .cloudCovariance = belief.covariance.topLeftCorner<2, 2>(),
            .calibration = calibrationOf(belief),
            .velocity = turnBy(radians(belief.mean[YawOffset] + belief.mean[DvlAlignment])) * velocity,
            .altitude = tracker_.altitude(),
            .sensors = sensors_.all(),
            .track = track_,
            .deadReckonedTrack = reckonedTrack_,
            .events = events_.all()};
}

bool Reckoner::hasWaitedForSensors() const {
    return start_ && now() - *start_ >= kWaitForSensors;
}

void Reckoner::warnOfMissingSensors() {
    if (!hasWaitedForSensors()) {
        return;
    }
    const auto warn = [&](const char* text) { events_.warnOnce(now(), Event::Topic::Input, text); };
    if (!tracker_.hasNavigation()) {
        warn("There is no navigation data, so the vehicle is taken to be still.");
    } else if (!tracker_.attitude().everMeasured()) {
        warn("There is no heading, so the vehicle is taken to keep the one that it started with.");
    } else if (!tracker_.velocity().everMeasured() && healthOf(Sensor::Odometry) == Health::Absent) {
        warn("There is no velocity or odometry, so only the sonar can tell how the vehicle moves.");
    }
}

} // namespace cenote::navigation
