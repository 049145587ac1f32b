#include "core/navigation/navigator.h"

#include <fmt/format.h>

#include "core/foundation/overloaded.h"

namespace cenote::navigation {
namespace {

using dive::Mode;

constexpr std::chrono::seconds kLongestFrame(1);

/// A longer silence of all sensors is crossed in one frame, so that a jump of the clock cannot stall the navigator.
constexpr std::chrono::seconds kLongestGapFilled(60);

constexpr std::chrono::seconds kWaitForSensors(5);

} // namespace

Navigator::Navigator(const dive::VehicleProfile& vehicle, const dive::Settings& settings,
                     const std::optional<map::EvidenceGrid>& prior, Method method)
    : vehicle_(vehicle),
      settings_(settings),
      method_(method),
      tracker_(vehicle),
      pings_(vehicle),
      sweeper_(vehicle),
      fixes_(vehicle),
      reckoner_{{{startingBelief(vehicle).mean}}, startingBelief(vehicle).covariance},
      slam_(vehicle, settings, prior),
      mode_(settings.mode),
      motion_{.attitude = {.yaw = vehicle.start.yaw}} {
    carryOut(settings);
}

void Navigator::take(const dive::Measurement& measurement) {
    if (!start_) {
        start_ = frameTime_ = frameDue_ = measurement.time;
        tracker_.advanceTo(measurement.time);
        warnIfResolutionIsIgnored();
    }
    closeFramesBefore(measurement.time);
    tracker_.advanceTo(measurement.time);
    frameIsOpen_ = true;
    route(measurement.reading);
    sweeper_.take(measurement.reading, tracker_);
    if (pings_.complete()) {
        closeFrame();
    }
}

void Navigator::finish() {
    sweeper_.hurry();
    if (frameIsOpen_ || sweeper_.hasWaitingBeams()) {
        closeFrame();
    }
    slam_.flush(events_);
}

void Navigator::closeFramesBefore(Time time) {
    while (frameDue_ < time) {
        tracker_.advanceTo(frameDue_);
        closeFrame();
        if (time - frameDue_ > kLongestGapFilled) {
            frameDue_ = time;
        }
    }
}

void Navigator::route(const dive::Reading& reading) {
    const auto hear = [&](Sensor sensor) { sensors_.hear(sensor, tracker_.now()); };
    const auto track = [&](Sensor sensor, const auto& own) {
        hear(sensor);
        tracker_.take(own);
    };
    std::visit(Overloaded{[&](const dive::AttitudeReading& own) { track(Sensor::Attitude, own); },
                          [&](const dive::VelocityReading& own) { track(Sensor::Dvl, own); },
                          [&](const dive::InertialReading& own) { track(Sensor::Inertial, own); },
                          [&](const dive::OdometryReading& own) { track(Sensor::Odometry, own); },
                          [&](const dive::DepthReading& own) { track(Sensor::Depth, own); },
                          [&](const dive::WaterReading& own) { tracker_.take(own); },
                          [&](const dive::RangeReading& own) {
                              hear(Sensor::Sonar);
                              pings_.take(own, tracker_, events_);
                          },
                          [&](const dive::ScanReading&) {
                              hear(Sensor::Sonar);
                              method_ = method_ == Method::Auto ? Method::Scan : method_;
                          },
                          [&](const dive::FixReading& own) {
                              hear(Sensor::Fix);
                              fixes_.take(own.place, tracker_.relativePose().position);
                          },
                          [](const dive::StatusReading&) {}},
               reading);
}

void Navigator::closeFrame() {
    const Time now = tracker_.now();
    frameTime_ = now;
    frameDue_ = now + kLongestFrame;
    frameIsOpen_ = false;
    sensors_.check(tracker_, slam_.beams().anyLeftOut(), events_);
    warnOfMissingSensors();

    Slam::Input input{.motion = tracker_.collect()};
    const Motion& motion = input.motion;
    travelled_ += motion.step;
    input.frame = {now, motion.attitude, travelled_, collectPing(motion)};
    input.mode = chooseMode();
    input.failing = settings_.automaticMode && sensors_.seriousFailure(tracker_);

    const std::optional<Observation> fix = collectFix(motion);
    Random unused{0};
    reckoner_.predict(Transition(motion), 0, unused);
    if (motion.relock) {
        input.observations.push_back(Observation::ofPair(BridgeNorth, motion.relock->error, motion.relock->variance));
        reckoner_.condition(input.observations.back());
    }
    if (fix) {
        reckoner_.condition(*fix);
        // The filter works relative to its map, so to it a fix is also off by the map's drift.
        input.observations.push_back(
            Observation::ofPair(North, fix->centre.head<2>(), fixes_.variance() + slam_.mapVariance()));
    }
    threads_->execute([&] { slam_.step(input, events_); });
    record(input);
}

std::shared_ptr<const Ping> Navigator::collectPing(const Motion& motion) {
    Ping swept = sweeper_.collect(tracker_.now(), motion, slam_.belief().mean, settings_.scanForming);
    if (pings_.empty() && swept.beams.empty()) {
        return nullptr;
    }
    if (method_ == Method::Grid) {
        swept.sweep.reset();
    }
    const bool reckonsDepth = sensors_.healthOf(Sensor::Depth) == Health::Stale;
    const std::optional<double> depth = reckonsDepth ? slam_.belief().mean[Depth] : motion.depth;
    Ping ping = pings_.collect(tracker_.now(), motion, depth, std::move(swept), events_);
    slam_.beams().mark(ping);
    return std::make_shared<const Ping>(std::move(ping));
}

std::optional<Observation> Navigator::collectFix(const Motion& motion) {
    const Eigen::Vector2d before = slam_.belief().mean.head<2>();
    const Eigen::Vector2d expected = Transition(motion).apply(slam_.belief().mean).head<2>();
    const std::optional<FixGate::Fix> fix = fixes_.collect(motion, expected, absoluteCovariance());
    if (!fix || !settings_.useFixes) {
        return std::nullopt;
    }
    if (fix->verdict == FixGate::Verdict::Fits) {
        return Observation::ofPair(North, fix->position, fixes_.variance());
    }
    if (fix->verdict == FixGate::Verdict::Wild) {
        events_.warnOnce(tracker_.now(), Event::Topic::Sensor, "Fixes far from the estimate are left out.");
        return std::nullopt;
    }
    const Eigen::Vector2d place = before + fix->position - expected;
    events_.warn(tracker_.now(), Event::Topic::Position,
                 fmt::format("Fixes keep putting the vehicle {:.0f} m from the estimate, which has moved to them.",
                             (place - before).norm()));
    moveTo({place.x(), place.y(), std::sqrt(fixes_.variance())});
    return std::nullopt;
}

Mode Navigator::chooseMode() {
    const Health sonar = sensors_.healthOf(Sensor::Sonar);
    const std::optional<std::string_view> failure = sensors_.seriousFailure(tracker_);
    Mode mode = settings_.mode;
    std::string_view reason;
    if (mode != Mode::DeadReckoning &&
        (sonar == Health::Absent || (sonar == Health::Stale && settings_.automaticMode))) {
        mode = Mode::DeadReckoning;
        reason = "the sonar is silent";
    } else if (mode == Mode::Slam && failure && settings_.automaticMode) {
        mode = Mode::Localize;
        reason = *failure;
    } else if (mode == Mode::Slam && slam_.watch().lost()) {
        mode = Mode::Localize;
        reason = "the position is lost";
    }
    const bool isNews = std::exchange(hasHeardSonar_, sonar != Health::Absent);
    const bool wasForced = std::exchange(modeIsForced_, !reason.empty());
    if (std::exchange(mode_, mode) != mode && isNews) {
        const std::string news = fmt::format("The mode is now {}, ", nameOf(mode));
        if (modeIsForced_) {
            events_.warn(tracker_.now(), Event::Topic::Mode, fmt::format("{}because {}.", news, reason));
        } else {
            events_.note(tracker_.now(), Event::Topic::Mode,
                         news + (wasForced ? "as nothing prevents it any longer." : "as asked for."));
        }
    }
    return mode;
}

void Navigator::warnOfMissingSensors() {
    if (tracker_.now() - *start_ < kWaitForSensors) {
        return;
    }
    const auto warn = [&](const char* text) { events_.warnOnce(tracker_.now(), Event::Topic::Input, text); };
    if (!tracker_.hasNavigation()) {
        warn("There is no navigation data, so the vehicle is taken to be still.");
    } else if (!tracker_.attitude().everMeasured()) {
        warn("There is no heading, so the vehicle is taken to keep the one that it started with.");
    } else if (!tracker_.velocity().everMeasured() && sensors_.healthOf(Sensor::Odometry) == Health::Absent) {
        warn("There is no velocity or odometry, so only the sonar can tell how the vehicle moves.");
    }
    if (!hasHeardSonar_ && settings_.mode != Mode::DeadReckoning) {
        warn("There is no sonar data, so the position is by dead reckoning.");
    }
}

void Navigator::record(const Slam::Input& input) {
    motion_ = input.motion;
    if (input.frame.ping) {
        lastPing_ = input.frame.ping;
        lastPingPlacement_ = Placement::of(slam_.belief().mean);
        clearance_.take(input.frame.time, *lastPing_);
        ++pingCount_;
    }
    track_.append(estimate());
    reckonedTrack_.append({input.frame.time, Placement::of(reckoner_.mean()).poseWith(motion_.attitude)});
}

} // namespace cenote::navigation
