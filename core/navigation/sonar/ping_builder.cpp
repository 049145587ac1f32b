#include "core/navigation/sonar/ping_builder.h"

#include <utility>

#include <fmt/format.h>

namespace cenote::navigation {
namespace {

constexpr std::size_t kFewestBeams = 16;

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
    : rangeNoise_(vehicle.noise.range), openSurface_(vehicle.openSurface) {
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
}

bool PingBuilder::complete() const {
    return beams_.size() >= kFewestBeams && beams_.size() % array_.size() == 0;
}

Ping PingBuilder::collect(Time now, const Motion& motion, std::optional<double> depth, Ping ping, EventLog& events) {
    for (Beam& beam : std::exchange(beams_, {})) {
        beam.origin = beam.origin - motion.step;
        ping.beams.push_back(beam);
    }
    if (rangeNoise_.take(ping.beams)) {
        events.note(now, Event::Topic::Sensor,
                    fmt::format("The ranges' noise is now taken as {:.2g} m, as measured.", rangeNoise_.sigma()));
    }
    ping.rangeNoise = rangeNoise_.sigma();
    ping.tiltNoise = motion.tiltNoise;
    if (ping.beams.size() > Ping::kMostBeams) {
        ping.beams = thinned(ping.beams, now);
        events.warnOnce(now, Event::Topic::Input,
                        fmt::format("Pings of more than {0} beams are thinned to {0}.", Ping::kMostBeams));
    }
    ping.beams.shrink_to_fit();
    if (openSurface_ && depth) {
        for (Beam& beam : ping.beams) {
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
