#include "core/acoustics/matched_filter.h"

#include <bit>
#include <numbers>

#include <unsupported/Eigen/FFT>

#include "core/foundation/error.h"

namespace cenote::acoustics {
namespace {

constexpr float kFaintestPulse = 1e-6F;

Eigen::Index transformLength(Eigen::Index least) {
    return static_cast<Eigen::Index>(std::bit_ceil(static_cast<std::size_t>(least)));
}

Eigen::VectorXcf spectrumOf(const Eigen::VectorXf& signal, Eigen::Index length, Eigen::FFT<float>& fourier) {
    Eigen::VectorXf padded = Eigen::VectorXf::Zero(length);
    padded.head(signal.size()) = signal;
    Eigen::VectorXcf spectrum(length);
    fourier.fwd(spectrum.data(), padded.data(), length);
    return spectrum;
}

} // namespace

MatchedFilter::MatchedFilter(Eigen::VectorXf pulse) : pulse_(std::move(pulse)) {
    const Eigen::Index length = transformLength(2 * pulse_.size() + 4);
    Eigen::FFT<float> fourier;
    const Eigen::ArrayXd power = spectrumOf(pulse_, length, fourier).head(length / 2 + 1).cwiseAbs2().cast<double>();
    const Eigen::ArrayXd frequency = Eigen::ArrayXd::LinSpaced(power.size(), 0, std::numbers::pi);
    carrier_ = (power * frequency).sum() / power.sum();
    peakWidth_ = 2 / std::sqrt((power * (frequency - carrier_).square()).sum() / power.sum());
    if (pulse_.norm() < kFaintestPulse || !(carrier_ > 0) || !std::isfinite(peakWidth_)) {
        throw Error("the pulse is silent");
    }
}

Eigen::MatrixXcf MatchedFilter::compress(const dive::ArrayPing::Samples& samples) const {
    const Eigen::Index length = transformLength(samples.rows() + pulse_.size() + 4);
    Eigen::FFT<float> fourier;
    // Without its negative frequencies, the correlation comes out analytic.
    Eigen::VectorXcf response = spectrumOf(pulse_, length, fourier).conjugate() * (2 / pulse_.squaredNorm());
    response.tail(length / 2).setZero();
    const Eigen::VectorXcf unwinding = Eigen::VectorXcf::NullaryExpr(samples.rows(), [&](Eigen::Index sample) {
        return std::complex<float>(std::polar(1.0, -carrier_ * static_cast<double>(sample)));
    });

    Eigen::MatrixXcf envelopes(samples.rows(), samples.cols());
    Eigen::VectorXcf correlation(length);
    for (Eigen::Index channel = 0; channel < samples.cols(); ++channel) {
        const Eigen::VectorXcf matched = spectrumOf(samples.col(channel), length, fourier).cwiseProduct(response);
        fourier.inv(correlation.data(), matched.data(), length);
        envelopes.col(channel) = correlation.head(samples.rows()).cwiseProduct(unwinding);
    }
    return envelopes;
}

} // namespace cenote::acoustics
