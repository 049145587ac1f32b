#include "core/simulation/sensors/sensors.h"
#include "core/simulation/streams.h"

namespace cenote::simulation {
namespace {

constexpr int kSampleRate = 24'000;
constexpr int kPulseSamples = 120;
constexpr double kLowestHertz = 4000;
constexpr double kHighestHertz = 8000;

constexpr int kElementsInRow = 8;
constexpr double kElementSpacing = 0.09;
constexpr double kRowSpacing = 0.14;

/// Of full scale, after a gain that makes up for spreading.
constexpr double kNoiseLevel = 0.02;
constexpr double kTargetLevel = 0.03;
constexpr double kBoundaryLevel = 0.2;

/// A rising chirp with soft ends, this many samples after it began.
double chirpAt(double samples) {
    const double share = samples / kPulseSamples;
    const double hertz = kLowestHertz + (kHighestHertz - kLowestHertz) * share / 2;
    return share < 0 || share > 1 ? 0 : degrees(180 * share).sin() * degrees(360 * hertz * samples / kSampleRate).sin();
}

dive::HydrophoneArray bowArray(double hullRadius) {
    dive::HydrophoneArray array{.sampleRate = kSampleRate};
    array.pulse = Eigen::VectorXf::NullaryExpr(
        kPulseSamples, [](Eigen::Index sample) { return static_cast<float>(chirpAt(static_cast<double>(sample))); });
    for (const double row : {-0.5, 0.5}) {
        for (int element = 0; element < kElementsInRow; ++element) {
            array.elements.emplace_back(hullRadius, (element - (kElementsInRow - 1) / 2.0) * kElementSpacing,
                                        row * kRowSpacing);
        }
    }
    return array;
}

dive::ArrayPing::Samples listen(const Scenario& scenario, const dive::HydrophoneArray& array, const Pose& pose,
                                std::int64_t second) {
    const double samplesPerMetre = kSampleRate / scenario.vehicle.assumedSoundSpeed * (1 + scenario.errors.rangeScale);
    const auto length = static_cast<Eigen::Index>(2 * scenario.sensing.targetRange * samplesPerMetre) + kPulseSamples;
    Random random = randomFor(Stream::Sound, scenario.seed, second);
    dive::ArrayPing::Samples samples(length, std::ssize(array.elements));
    for (float& sample : std::span(samples.data(), samples.size())) {
        sample = static_cast<float>(kNoiseLevel * random.normal());
    }

    const BodyVector source(scenario.vehicle.hullRadius, 0, 0);
    const auto addEcho = [&](const WorldVector& sight, double level) {
        const BodyVector point = pose.rotation().inverse() * sight;
        for (Eigen::Index element = 0; element < samples.cols(); ++element) {
            const double delay = ((point - source).norm() + (point - array.elements[element]).norm()) * samplesPerMetre;
            const auto first = static_cast<Eigen::Index>(delay);
            for (Eigen::Index sample = first; sample < std::min(first + kPulseSamples + 1, length); ++sample) {
                samples(sample, element) += static_cast<float>(level * chirpAt(static_cast<double>(sample) - delay));
            }
        }
    };
    for (const TargetEcho& echo : targetEchoes(scenario, pose, second)) {
        addEcho(echo.sight, kTargetLevel * random.uniform(0.5, 1.5));
    }
    for (const double way : {-1, 1}) {
        if (const auto hit = firstHit(scenario.world, pose.position, {0, 0, way}, scenario.sensing.targetRange)) {
            addEcho({0, 0, way * hit->range}, kBoundaryLevel);
        }
    }
    return samples;
}

} // namespace

std::optional<dive::Soundtrack> soundtrackOf(const Scenario& scenario, std::vector<TimedPose> track) {
    if (scenario.sensing.targetSonar != Sensing::TargetSonar::Array || scenario.sensing.targetRange == 0) {
        return std::nullopt;
    }
    constexpr std::chrono::seconds kSecond(1);
    std::erase_if(track, [&](const TimedPose& at) { return at.time.time_since_epoch() % kSecond != Duration(); });
    const dive::HydrophoneArray array = bowArray(scenario.vehicle.hullRadius);
    return dive::Soundtrack{array, [=, ping = std::size_t{0}]() mutable -> std::optional<dive::ArrayPing> {
                                if (ping == track.size()) {
                                    return std::nullopt;
                                }
                                const auto& [time, pose] = track[ping++];
                                return {{time, listen(scenario, array, pose, time.time_since_epoch() / kSecond)}};
                            }};
}

} // namespace cenote::simulation
