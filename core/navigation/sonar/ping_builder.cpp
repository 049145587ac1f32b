#include "core/navigation/sonar/ping_builder.h"

#include <utility>

#include <fmt/format.h>

#include "core/navigation/sonar/echo_picking.h"

namespace cenote::navigation {
namespace {

constexpr std::size_t kFewestBeams = 16;
constexpr Angle kScanningBeamWidth = degrees(2);

/// A sonar whose axis is this near the vertical sweeps the level.
constexpr Angle kSteepestLevelSweep = degrees(30);

/// Evenly, but off the beat: a fixed stride could leave out the same beams of an array every time.
std::vector<Beam> thinned(const std::vector<Beam>& beams, Time now) {
    const auto phase = static_cast<std::size_t>(now.time_since_epoch().count() / 1000) % beams.size();
    std::vector<Beam> kept;
    kept.reserve(Ping::kMostBeams);
    for (std::size_t index = 0; index < Ping::kMostBeams; ++index) {
        kept.push_back(beams[(index * beams.size() + phase) / Ping::kMostBeams]);
    }
    return kept;
}

} // namespace

PingBuilder::PingBuilder(const dive::VehicleProfile& vehicle)
    : scanningSonar_(vehicle.scanningSonar), rangeNoise_(vehicle.noise.range), openSurface_(vehicle.openSurface) {
    for (const dive::PencilBeam& beam : vehicle.beams) {
        array_.emplace(beam.id, beam);
    }
}

void PingBuilder::take(const dive::RangeReading& reading, const MotionTracker& motion, EventLog& events) {
    const auto found = array_.find(reading.beam);
    if (found == array_.end()) {
        events.warnOnce(motion.now(), Event::Topic::Input, "Ranges of beams that the profile lacks are left out.");
        return;
    }
    const dive::PencilBeam& pencil = found->second;
    // Many sonars give zero, or their full range, for no echo.
    const bool echoed = reading.range && *reading.range > 0 && *reading.range < pencil.maxRange;
    const auto& rotation = motion.attitude().rotation();
    beams_.push_back({.origin = motion.relativePose().position + rotation * pencil.position,
                      .direction = rotation * pencil.direction(),
                      .range = (echoed ? *reading.range : pencil.maxRange) * motion.soundScale(),
                      .width = pencil.width,
                      .id = pencil.id,
                      .outcome = echoed ? Beam::Outcome::Wall : Beam::Outcome::Silent});
    ++pencilBeams_;
}

void PingBuilder::take(const dive::ScanReading& reading, const MotionTracker& motion) {
    if (reading.bins.empty() || !(reading.range > 0)) {
        return;
    }
    const std::optional<double> echo = pickEcho(reading);
    const auto& rotation = motion.attitude().rotation();
    const auto toWorld = [&](const SensorVector& vector) { return rotation * (scanningSonar_.rotation() * vector); };
    Beam beam{.origin = motion.relativePose().position + rotation * scanningSonar_.position,
              .direction = toWorld(directionOf<SensorFrame>(reading.angle)),
              .range = echo.value_or(reading.range) * motion.soundScale(),
              .width = kScanningBeamWidth,
              .outcome = echo ? Beam::Outcome::Wall : Beam::Outcome::Silent,
              .flat = std::abs(toWorld({0, 0, 1}).z()) > kSteepestLevelSweep.cos()};
    if (beam.flat) {
        beam.direction.z() = 0;
        beam.direction.normalize();
    }
    beams_.push_back(beam);
}

bool PingBuilder::complete() const {
    return pencilBeams_ >= kFewestBeams && pencilBeams_ % array_.size() == 0;
}

Ping PingBuilder::collect(Time now, const Motion& motion, std::optional<double> depth, EventLog& events) {
    if (rangeNoise_.take(beams_)) {
        events.note(now, Event::Topic::Sensor,
                    fmt::format("The ranges' noise is now taken as {:.2g} m, as measured.", rangeNoise_.sigma()));
    }
    Ping ping{std::exchange(beams_, {}), rangeNoise_.sigma(), motion.tiltNoise};
    pencilBeams_ = 0;
    if (ping.beams.size() > Ping::kMostBeams) {
        ping.beams = thinned(ping.beams, now);
        events.warnOnce(now, Event::Topic::Input,
                        fmt::format("Pings of more than {0} beams are thinned to {0}.", Ping::kMostBeams));
    }
    ping.beams.shrink_to_fit();
    for (Beam& beam : ping.beams) {
        beam.origin = beam.origin - motion.step;
        if (openSurface_ && depth) {
            markSurface(beam, *depth, motion.tiltNoise);
        }
    }
    return ping;
}

/// The surface is no wall, and moves with the tide. A beam that meets it ends there, even if it brought no echo.
void PingBuilder::markSurface(Beam& beam, double depth, Angle tiltNoise) const {
    constexpr double kLeastRise = 0.05;
    const double rise = -beam.direction.z();
    if (rise < kLeastRise) {
        return;
    }
    const double toSurface = std::max(depth + beam.origin.z(), 0.0) / rise;
    const double slack = 3 * rangeNoise_.sigma() + toSurface * (beam.width * 0.5 + tiltNoise * 2).radians() / rise;
    if (beam.range > toSurface - slack) {
        beam.range = std::min(beam.range, toSurface);
        beam.outcome = beam.outcome == Beam::Outcome::Wall ? Beam::Outcome::Surface : beam.outcome;
    }
}

} // namespace cenote::navigation
