#include "core/navigation/features/sonar_model.h"

namespace cenote::navigation {
namespace {

constexpr std::size_t kRemembered = 1024;
constexpr std::size_t kBetweenQuantiles = 64;

constexpr double kFinestRangeNoise = 0.01;
constexpr Angle kFinestBearingNoise = degrees(0.05);

/// Until a target has been seen twice: a slow scanning sonar's turn.
constexpr std::chrono::seconds kLongestPeriod(20);
constexpr std::chrono::milliseconds kShortestPeriod(1);

constexpr double kNoiseLearningRate = 0.005;
constexpr double kMostExcess = 100;

/// Innovations must be this much larger than expected before the stated noise is doubted.
constexpr double kToleratedExcess = 1.2;

} // namespace

bool SonarModel::Recent::add(double value) {
    values.resize(std::min(count + 1, kRemembered));
    values[count++ % kRemembered] = value;
    return count < kBetweenQuantiles || count % kBetweenQuantiles == 0;
}

double SonarModel::Recent::quantile(double share) const {
    std::vector<double> sorted = values;
    const auto wanted = sorted.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(sorted.size()));
    std::ranges::nth_element(sorted, wanted);
    return *wanted;
}

SonarModel::SonarModel(const dive::VehicleProfile::Noise& noise)
    : stated_(std::pow(std::max(noise.range, kFinestRangeNoise), 2),
              std::pow(std::max(noise.bearing, kFinestBearingNoise).radians(), 2)),
      period_(kLongestPeriod) {}

std::size_t SonarModel::sectorOf(Angle bearing) {
    return static_cast<std::size_t>(bearing.compassDegrees() * kSectors / 360) % kSectors;
}

void SonarModel::learn(const Leg& leg) {
    ++looks_;
    for (const Sighting& sighting : leg.sightings) {
        ++sightingsBySector_.at(sectorOf(sighting.bearing - leg.motion.attitude.yaw));
        if (ranges_.add(sighting.range)) {
            reach_ = ranges_.quantile(0.95);
        }
    }
}

void SonarModel::learnPeriod(Duration unseen) {
    if (gaps_.add(toSeconds(unseen))) {
        period_ = std::clamp<Duration>(fromSeconds(gaps_.quantile(0.5)), kShortestPeriod, kLongestPeriod);
    }
}

void SonarModel::learnNoise(const Pairing& pairing) {
    const Eigen::Array2d surprise = pairing.innovation.array().square() / pairing.covariance.diagonal().array();
    excess_ = (excess_.array() * (1 + kNoiseLearningRate * (surprise - kToleratedExcess))).max(1).min(kMostExcess);
}

double SonarModel::density() const {
    // A few sightings say little of the width, which is then taken to be a quarter of the circle.
    const auto isUsed = [](std::size_t count) { return count > 0; };
    const double used = static_cast<double>(std::ranges::count_if(sightingsBySector_, isUsed)) / kSectors;
    const double width = degrees(360).radians() * std::max(used, 0.25);
    return static_cast<double>(ranges_.count) / static_cast<double>(looks_) / (reach_ * width);
}

bool SonarModel::sees(double range, Angle bearing) const {
    const auto isBusy = [&](Angle way) { return sightingsBySector_.at(sectorOf(way)) * kSectors * 2 > ranges_.count; };
    const Angle margin = degrees(360.0 / kSectors);
    return range > 0.1 * reach_ && range < 0.8 * reach_ && isBusy(bearing - margin) && isBusy(bearing + margin);
}

} // namespace cenote::navigation
