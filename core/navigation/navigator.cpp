#include "core/navigation/navigator.h"

#include <fmt/format.h>

namespace cenote::navigation {

using dive::Method;
using dive::Mode;

Navigator::Navigator(const dive::VehicleProfile& vehicle, const dive::Settings& settings,
                     const std::optional<map::EvidenceGrid>& prior)
    : vehicle_(vehicle),
      settings_(settings),
      method_(settings.method),
      reckoner_(vehicle),
      pings_(vehicle),
      sweeper_(vehicle),
      slam_(vehicle, settings, prior),
      mode_(settings.mode) {
    carryOut(settings);
}

void Navigator::take(const dive::Measurement& measurement) {
    const bool isFirst = !reckoner_.started();
    reckoner_.take(measurement, [this] { closeFrame(); });
    if (isFirst) {
        warnIfResolutionIsIgnored();
    }
    route(measurement.reading);
    if (pings_.complete()) {
        closeFrame();
    }
}

void Navigator::finish() {
    sweeper_.hurry();
    if (reckoner_.frameIsOpen() || sweeper_.hasWaitingBeams()) {
        closeFrame();
    }
    slam_.flush(reckoner_.events());
}

void Navigator::route(const dive::Reading& reading) {
    using namespace dive;
    if (const auto* range = std::get_if<RangeReading>(&reading)) {
        pings_.take(*range, reckoner_.tracker(), reckoner_.events());
    } else if (std::holds_alternative<ScanReading>(reading) && method_ == Method::Auto) {
        method_ = Method::Scan;
    } else if (hasHeardSonar_ && ReadingKinds::of<FeatureReading, ContactReading, BeaconReading>().has(reading)) {
        reckoner_.events().warnOnce(reckoner_.now(), Event::Topic::Input,
                                    "Point targets and beacons are not used while walls are being mapped.");
    }
    sweeper_.take(reading, reckoner_.tracker());
}

void Navigator::closeFrame() {
    Slam::Input input{.motion = reckoner_.closeFrame(slam_.beams().anyLeftOut())};
    if (reckoner_.hasWaitedForSensors() && !hasHeardSonar_ && settings_.mode != Mode::DeadReckoning) {
        reckoner_.events().warnOnce(reckoner_.now(), Event::Topic::Input,
                                    "There is no sonar data, so the position is by dead reckoning.");
    }
    const Motion& motion = input.motion;
    travelled_ += motion.step;
    input.frame = {reckoner_.now(), motion.attitude, travelled_, collectPing(motion)};
    input.mode = chooseMode();
    input.failing = settings_.automaticMode && reckoner_.seriousFailure();

    const auto fix = reckoner_.collectFix(motion, slam_.belief().mean, absoluteCovariance(), settings_.useFixes);
    if (fix.overrules) {
        moveTo(*fix.overrules);
    }
    reckoner_.reckon(motion, fix.fits);
    if (const std::optional<Observation> relock = relockOf(motion)) {
        input.observations.push_back(*relock);
    }
    if (fix.fits) {
        // The filter works relative to its map, so to it a fix is also off by the map's drift.
        input.observations.push_back(
            Observation::ofPair(North, fix.fits->centre.head<2>(), reckoner_.fixVariance() + slam_.mapVariance()));
    }
    threads_->execute([&] { slam_.step(input, reckoner_.events()); });
    record(input);
}

std::shared_ptr<const Ping> Navigator::collectPing(const Motion& motion) {
    Ping swept = sweeper_.collect(reckoner_.now(), motion, slam_.belief().mean, settings_.scanForming);
    if (pings_.empty() && swept.beams.empty()) {
        return nullptr;
    }
    if (method_ == Method::Grid) {
        swept.sweep.reset();
    }
    const bool reckonsDepth = reckoner_.healthOf(Sensor::Depth) == Health::Stale;
    const std::optional<double> depth = reckonsDepth ? slam_.belief().mean[Depth] : motion.depth;
    Ping ping = pings_.collect(reckoner_.now(), motion, depth, std::move(swept), reckoner_.events());
    slam_.beams().mark(ping);
    return std::make_shared<const Ping>(std::move(ping));
}

Mode Navigator::chooseMode() {
    const Health sonar = reckoner_.healthOf(Sensor::Sonar);
    const std::optional<std::string_view> failure = reckoner_.seriousFailure();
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
            reckoner_.events().warn(reckoner_.now(), Event::Topic::Mode, fmt::format("{}because {}.", news, reason));
        } else {
            reckoner_.events().note(reckoner_.now(), Event::Topic::Mode,
                                    news + (wasForced ? "as nothing prevents it any longer." : "as asked for."));
        }
    }
    return mode;
}

void Navigator::record(const Slam::Input& input) {
    if (input.frame.ping) {
        lastPing_ = input.frame.ping;
        lastPingPlacement_ = Placement::of(slam_.belief().mean);
        clearance_.take(input.frame.time, *lastPing_);
        ++pingCount_;
    }
    reckoner_.record(estimate());
}

} // namespace cenote::navigation
