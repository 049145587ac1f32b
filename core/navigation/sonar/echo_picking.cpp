#include "core/navigation/sonar/echo_picking.h"

#include <algorithm>

#include "core/foundation/quantile.h"

namespace cenote::navigation {
namespace {

constexpr Angle kSteepestLevelSweep = degrees(30);

/// An echo is believed once it has been heard in this many beams, unless they are too far apart to hear the same thing.
constexpr int kBeamsToBelieve = 3;
constexpr Angle kWidestStep = degrees(8);

/// From one beam to the next, a wall's range may change by this many times the distance across (80 degrees from
/// square), or by the slack, in bins and as a share of the range. Its strength may grow by this factor.
constexpr double kSteepestSlope = 5.7;
constexpr double kSlackBins = 2;
constexpr double kSlackShare = 0.04;
constexpr double kMostGrowth = 2.5;

constexpr double kStrongShare = 0.7; ///< Of the strongest echo in the beam.

/// How far behind the nearest echo the axis may meet the wall, as a share of the range: half of a wide beam, on the
/// most oblique wall.
constexpr double kFurthestAxis = degrees(2).radians() * kSteepestSlope;

constexpr std::size_t kRememberedLengths = 200;
constexpr std::size_t kMostEchoes = 64;

} // namespace

bool sweepsLevel(double axisDown) {
    return std::abs(axisDown) > kSteepestLevelSweep.cos();
}

EchoPicker::EchoPicker(const dive::VehicleProfile& vehicle)
    : level_(sweepsLevel((vehicle.scanningSonar.rotation() * SensorVector(0, 0, 1)).z())),
      sonarDown_(vehicle.scanningSonar.position.z()),
      dvlDown_(vehicle.dvl.position.z()) {}

std::optional<double> EchoPicker::take(const dive::Reading& reading) {
    if (const auto* scan = std::get_if<dive::ScanReading>(&reading)) {
        return scan->bins.empty() || !(scan->range > 0) ? std::nullopt : pick(*scan);
    }
    if (const auto* depth = std::get_if<dive::DepthReading>(&reading)) {
        toSurface_ = depth->depth + sonarDown_;
    } else if (const auto* dvl = std::get_if<dive::VelocityReading>(&reading)) {
        toBottom_ =
            dvl->bottomLock && dvl->altitude ? std::optional(*dvl->altitude + dvlDown_ - sonarDown_) : toBottom_;
    }
    return std::nullopt;
}

std::optional<double> EchoPicker::pick(const dive::ScanReading& scan) {
    const Angle turned = radians(std::abs((scan.angle - angle_.value_or(scan.angle)).wrapped().radians()));
    angle_ = scan.angle;
    const double binLength = scan.range / static_cast<double>(scan.bins.size());
    Levels levels = smoothed(scan.bins);
    if (level_) {
        reverberation_.take(levels, scan.range, turned);
    }
    std::vector<Echo> echoes = findEchoes(std::move(levels), reverberation_.swell(), binLength);
    std::erase_if(echoes, [&](const Echo& echo) { return isSurfaceOrBottom(echo); });
    echoes.resize(std::min(echoes.size(), kMostEchoes));
    follow(echoes, binLength, turned);

    const auto isBelieved = [&](const Trace& trace) {
        return !trace.missed && (trace.beams >= kBeamsToBelieve || turned > kWidestStep);
    };
    double strongest = 0;
    for (const Trace& trace : traces_) {
        strongest = isBelieved(trace) ? std::max(strongest, trace.echo.strength) : strongest;
    }
    const auto wall = std::ranges::find_if(traces_, [&](const Trace& trace) {
        return isBelieved(trace) && trace.echo.strength > kStrongShare * strongest;
    });
    if (wall == traces_.end()) {
        return std::nullopt;
    }
    return axisRangeOf(wall->echo);
}

/// The shortest echoes are those of walls seen square on, and are as long as the pulse. What an echo has beyond that
/// comes of the beam's width on an oblique wall, and lies half on each side of the axis.
double EchoPicker::axisRangeOf(const Echo& echo) {
    lengths_.push_back(echo.length);
    if (lengths_.size() > kRememberedLengths) {
        lengths_.pop_front();
    }
    const double pulse = quantileOf<double>({lengths_.begin(), lengths_.end()}, 0.2);
    return echo.range + std::clamp((echo.length - pulse) / 2, 0.0, kFurthestAxis * echo.range);
}

/// Leaves the latest echoes first in `traces_`, nearest first. A believed trace outlasts one dropout.
void EchoPicker::follow(const std::vector<Echo>& echoes, double binLength, Angle turned) {
    std::vector<Trace> traces;
    std::vector<bool> continued(traces_.size());
    for (const Echo& echo : echoes) {
        const double across = echo.range * std::min(turned, kWidestStep).radians();
        const double slack = kSlackBins * binLength + std::max(kSlackShare * echo.range, kSteepestSlope * across);
        Trace& trace = traces.emplace_back(Trace{echo});
        for (std::size_t index = 0; index < traces_.size(); ++index) {
            const Trace& before = traces_[index];
            if (std::abs(before.echo.range - echo.range) < slack &&
                echo.strength < kMostGrowth * before.echo.strength) {
                trace.beams = std::clamp(before.beams + 1, trace.beams, kBeamsToBelieve);
                continued[index] = true;
            }
        }
    }
    for (std::size_t index = 0; index < traces_.size(); ++index) {
        if (!continued[index] && !traces_[index].missed && traces_[index].beams >= kBeamsToBelieve) {
            traces.push_back({traces_[index].echo, kBeamsToBelieve, true});
        }
    }
    traces_ = std::move(traces);
}

/// The side lobes hear each straight above or below. A wall at just that range is louder than what is heard all round.
bool EchoPicker::isSurfaceOrBottom(const Echo& echo) const {
    const auto isAt = [&](const std::optional<double>& distance) {
        return distance && std::abs(echo.range - *distance) < 0.1 * *distance + echo.length;
    };
    return (isAt(toSurface_) || isAt(toBottom_)) &&
           echo.strength < 2 * reverberation_.ringAt(echo.range + echo.length / 2);
}

} // namespace cenote::navigation
