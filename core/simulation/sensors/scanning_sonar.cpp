#include <algorithm>

#include "core/simulation/sensors/sensors.h"
#include "core/simulation/streams.h"

namespace cenote::simulation {
namespace {

constexpr int kStepsInTurn = 200;
constexpr Angle kStepAngle = degrees(360.0 / kStepsInTurn);
constexpr std::size_t kBins = 250;

/// The fan is traced as a few rays, each somewhere in its own slice.
constexpr Angle kFanWidth = degrees(2);
constexpr Angle kFanHeight = degrees(25);
constexpr int kFanRays = 5;

/// Loudness, in counts.
constexpr double kSquareWall = 190;
constexpr double kFish = 90;
constexpr double kHiss = 11;
constexpr double kRinging = 220;

constexpr double kRingingRange = 0.45;
constexpr double kEchoTail = 0.25; ///< The range over which an echo dies away.
constexpr double kSurfaceShare = 0.4;
constexpr double kFishRadius = 0.15;

/// Adds an echo, which begins at its range and trails off behind it.
void addEcho(std::vector<double>& levels, double binLength, double range, double loudness) {
    const double tail = std::max(kEchoTail / binLength, 1.0);
    const double start = range / binLength;
    const double end = std::min(start + 5 * tail, static_cast<double>(levels.size()));
    for (double bin = std::max(std::floor(start), 0.0); bin < end; ++bin) {
        const double covered = std::min(bin + 1 - start, 1.0);
        levels[static_cast<std::size_t>(bin)] += loudness * covered * std::exp(-std::max(bin - start, 0.0) / tail);
    }
}

/// Each fish swims round a small circle of its own.
WorldVector fishAt(const Scenario& scenario, int fish, double seconds) {
    Random random = randomFor(Stream::Fish, scenario.seed, fish);
    const double reach = scenario.sensing.scanningRange;
    const double down = random.uniform(-1, 1);
    const double east = random.uniform(-reach, reach);
    const WorldVector den(random.uniform(-reach, reach), east, down);
    const double first = random.uniform(0, 360);
    const Angle round = degrees(first + seconds * random.uniform(-8, 8));
    return scenario.start().position + den + directionOf<WorldFrame>(round) * 3;
}

} // namespace

dive::ScanReading ScanningSonar::ping(const Scenario& scenario, const Moment& moment, Random random) {
    const Angle angle = kStepAngle * head_;
    const Mounting& mounting = scenario.vehicle.scanningSonar;
    const Rotation<WorldFrame, SensorFrame> toWorld{moment.pose.attitude.matrix() * mounting.attitude.matrix()};
    const WorldVector origin = moment.pose.toWorld(mounting.position);
    const double binLength = setup_.range / kBins / (1 + scenario.errors.rangeScale);
    std::vector<double> levels(kBins);

    double nearestRock = setup_.range;
    const double jitter = scenario.vehicle.noise.range / 4 * random.normal();
    for (int ray = 0; ray < kFanRays; ++ray) {
        const double height = (ray + random.uniform()) / kFanRays - 0.5;
        const Angle across = kFanWidth * random.uniform(-0.5, 0.5);
        const WorldVector direction = toWorld * directionOf<SensorFrame>(angle + across, kFanHeight * height);
        if (const std::optional<Hit> hit = firstHit(scenario.world, origin, direction, setup_.range)) {
            const double squareness = std::abs(direction.dot(hit->normal));
            const double pattern = 1.5 * (1 - 4 * height * height) / kFanRays;
            const double fading = 1 - 0.4 * hit->range / setup_.range;
            const double loudness = kSquareWall * pattern * fading * squareness * (hit->surface ? kSurfaceShare : 1);
            addEcho(levels, binLength, hit->range + jitter, loudness);
            // Sound that comes back squarely bounces off the vehicle's side of the water, and makes the trip again.
            addEcho(levels, binLength, 2 * hit->range, loudness * scenario.sensing.multipath * std::pow(squareness, 8));
            nearestRock = ray == kFanRays / 2 ? hit->range : nearestRock;
        }
    }
    for (int fish = 0; fish < scenario.sensing.fish; ++fish) {
        const SensorVector seen = toWorld.inverse() * (fishAt(scenario, fish, moment.seconds) - origin);
        const double range = seen.norm();
        const double off = std::abs((radians(std::atan2(seen.y(), seen.x())) - angle).wrapped().radians());
        if (range < nearestRock && off * range < kFishRadius + range * kFanWidth.radians() / 2 &&
            std::abs(seen.z()) < range * (kFanHeight * 0.5).sin()) {
            addEcho(levels, binLength, range, kFish);
        }
    }

    dive::ScanReading reading{degrees(angle.compassDegrees()), setup_.range};
    const double gain = std::pow(4, setup_.gain - 0.5);
    for (std::size_t bin = 0; bin < kBins; ++bin) {
        const double speckle = std::sqrt(-std::log(1 - random.uniform())); // Rayleigh, with unit mean square.
        const double ringing = kRinging * std::exp(-static_cast<double>(bin) * binLength / kRingingRange);
        const double level = ringing + levels[bin] * (0.6 + 0.45 * speckle) + kHiss * speckle;
        reading.bins.push_back(static_cast<std::uint8_t>(std::min(gain * level, 255.0)));
    }

    const auto edge = static_cast<int>(setup_.sector.radians() / 2 / kStepAngle.radians() + 1e-6);
    if (2 * edge < kStepsInTurn && std::abs(head_) >= edge) {
        way_ = head_ > 0 ? -1 : 1;
    }
    head_ = (head_ + way_ + kStepsInTurn * 3 / 2) % kStepsInTurn - kStepsInTurn / 2;
    return reading;
}

} // namespace cenote::simulation
