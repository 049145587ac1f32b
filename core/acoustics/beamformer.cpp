#include "core/acoustics/beamformer.h"

#include <algorithm>

#include <Eigen/Eigenvalues>

#include "core/foundation/error.h"

namespace cenote::acoustics {
namespace {

/// An array that is thinner than this along an axis, in radians of the carrier, has no extent there.
constexpr double kThinnest = 0.1;

constexpr Angle kWidestSpacing = degrees(10);
constexpr Angle kFinestSpacing = degrees(0.5);
constexpr int kRefinements = 9;

} // namespace

Beamformer::Beamformer(const std::vector<BodyVector>& elements, double samplesPerMetre, double carrier)
    : leads_(std::ssize(elements), 3), carrier_(carrier) {
    for (Eigen::Index element = 0; element < leads_.rows(); ++element) {
        leads_.row(element) = elements[element].transpose();
    }
    middle_ = BodyVector(leads_.colwise().mean().transpose());
    leads_ = (leads_.rowwise() - middle_.transpose()) * samplesPerMetre;

    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> shape;
    shape.computeDirect(leads_.transpose().lazyProduct(leads_) / static_cast<double>(leads_.rows()));
    const Eigen::Vector3d extent = shape.eigenvalues().cwiseMax(0).cwiseSqrt() * carrier;
    if (!(extent[1] > kThinnest)) {
        throw Error("the hydrophones are in one line, which cannot tell azimuth from elevation");
    }
    if (extent[0] < kThinnest) {
        const Eigen::Vector3d normal = shape.eigenvectors().col(0);
        Eigen::Index axis = 0;
        normal.cwiseAbs().maxCoeff(&axis);
        front_ = BodyVector(normal * (normal[axis] > 0 ? 1 : -1));
    }
    spacing_ = std::min(radians(0.7 / extent[2]), kWidestSpacing);
    if (spacing_ < kFinestSpacing) {
        throw Error("the hydrophones are too many wavelengths apart to be steered; their places must be in metres");
    }
    for (Angle elevation = degrees(-90) + spacing_ * 0.5; elevation < degrees(90); elevation += spacing_) {
        for (Angle azimuth = degrees(-180); azimuth < degrees(180); azimuth += spacing_ * (1 / elevation.cos())) {
            if (const Arrival beam{.azimuth = azimuth, .elevation = elevation}; faces(beam)) {
                beams_.push_back(beam);
            }
        }
    }
}

Beamformer::Arrival Beamformer::loudest(const Eigen::MatrixXcf& envelopes, Eigen::Index sample) const {
    Arrival best;
    const auto improves = [&](const Arrival& tried) {
        const Arrival found = faces(tried) ? heard(envelopes, tried) : Arrival();
        const bool isLouder = found.power > best.power;
        best = isLouder ? found : best;
        return isLouder;
    };
    for (const Arrival& beam : beams_) {
        improves({static_cast<double>(sample), beam.azimuth, beam.elevation});
    }
    for (int round = 0; round < kRefinements; ++round) {
        const double share = std::pow(0.5, round);
        for (const double way : {-share, share}) {
            while (improves({best.sample + way, best.azimuth, best.elevation}) ||
                   improves({best.sample, best.azimuth + spacing_ * (way / 2), best.elevation}) ||
                   improves({best.sample, best.azimuth, best.elevation + spacing_ * (way / 2)})) {
            }
        }
    }
    return best;
}

bool Beamformer::faces(const Arrival& arrival) const {
    return directionOf<BodyFrame>(arrival.azimuth, arrival.elevation).dot(front_) >= 0;
}

Beamformer::Arrival Beamformer::heard(const Eigen::MatrixXcf& envelopes, Arrival arrival) const {
    const BodyVector direction = directionOf<BodyFrame>(arrival.azimuth, arrival.elevation);
    std::complex<float> sum;
    for (Eigen::Index element = 0; element < leads_.rows(); ++element) {
        const double lead = leads_.row(element).dot(direction.plain());
        const double at = arrival.sample - lead;
        const auto before = static_cast<Eigen::Index>(std::floor(at));
        if (before >= 0 && before + 1 < envelopes.rows()) {
            const auto share = static_cast<float>(at - std::floor(at));
            sum += (envelopes(before, element) * (1 - share) + envelopes(before + 1, element) * share) *
                   std::polar(1.0F, static_cast<float>(-carrier_ * lead));
        }
    }
    arrival.power = std::norm(sum) / static_cast<double>(leads_.rows());
    return arrival;
}

} // namespace cenote::acoustics
