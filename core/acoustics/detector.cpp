#include "core/acoustics/detector.h"

#include <algorithm>

namespace cenote::acoustics {
namespace {

/// Times the noise: the elements' mean power at which beams are formed, and a beam's power that makes a contact.
constexpr double kWorthSteering = 2;
constexpr double kThreshold = 20;

/// A peak that is weaker than this share of one within a pulse's length may be its side lobe.
constexpr float kSideLobe = 0.06F;

/// The noise is the median power over this many pulse lengths, to either side.
constexpr Eigen::Index kNoisePulses = 2;

constexpr std::size_t kMostContacts = 200;

auto around(const Eigen::VectorXf& values, Eigen::Index middle, Eigen::Index reach) {
    const Eigen::Index first = std::max<Eigen::Index>(middle - reach, 0);
    return values.segment(first, std::min(middle + reach + 1, values.size()) - first);
}

double medianOf(Eigen::VectorXf values) {
    std::nth_element(values.begin(), values.begin() + values.size() / 2, values.end());
    return values[values.size() / 2];
}

} // namespace

Detector::Detector(const dive::HydrophoneArray& array, double soundSpeed)
    : samplesPerMetre_(array.sampleRate / soundSpeed),
      filter_(array.pulse),
      beamformer_(array.elements, samplesPerMetre_, filter_.carrier()) {}

std::vector<dive::ContactReading> Detector::detect(const dive::ArrayPing::Samples& samples) const {
    const Eigen::MatrixXcf envelopes = filter_.compress(samples);
    const Eigen::VectorXf power = envelopes.cwiseAbs2().rowwise().mean();
    std::vector<dive::ContactReading> contacts;
    // Nothing can be heard while the pulse is being sent, and an echo at the very end is cut short.
    for (Eigen::Index sample = filter_.pulseLength();
         sample + filter_.pulseLength() < power.size() && contacts.size() < kMostContacts; ++sample) {
        if (!isPeak(power, sample)) {
            continue;
        }
        const double noise = medianOf(around(power, sample, kNoisePulses * filter_.pulseLength()));
        if (power[sample] > kWorthSteering * noise) {
            const Beamformer::Arrival arrival = beamformer_.loudest(envelopes, sample);
            if (arrival.power > kThreshold * noise) {
                contacts.push_back(contactOf(arrival));
            }
        }
    }
    return contacts;
}

bool Detector::isPeak(const Eigen::VectorXf& power, Eigen::Index sample) const {
    const auto width = static_cast<Eigen::Index>(filter_.peakWidth() + beamformer_.greatestLead()) + 1;
    return power[sample] > power[sample - 1] && power[sample] >= power[sample + 1] &&
           power[sample] >= around(power, sample, width).maxCoeff() &&
           power[sample] > kSideLobe * around(power, sample, filter_.pulseLength()).maxCoeff();
}

dive::ContactReading Detector::contactOf(const Beamformer::Arrival& arrival) const {
    const BodyVector direction = directionOf<BodyFrame>(arrival.azimuth, arrival.elevation);
    return dive::ContactReading::at(beamformer_.middle() + direction * (arrival.sample / samplesPerMetre_ / 2));
}

} // namespace cenote::acoustics
