#pragma once

#include <algorithm>
#include <cmath>

namespace cenote::navigation {

/// Measures a signal's white noise from its second differences, in which steady change cancels.
class NoiseMeter {
public:
    explicit NoiseMeter(double guess) : variance_(std::max(guess * guess, kLeastVariance)) {}

    /// `change` is the signal less its previous value.
    void add(double change) {
        const double bend = change - previousChange_;
        previousChange_ = change;
        if (++count_ > 1) {
            // A second difference has six times the noise's variance. The limit keeps manoeuvres out.
            const double sample = std::min(bend * bend / 6, 9 * variance_);
            variance_ = std::max(variance_ + (sample - variance_) / std::min(count_ + 3, kMemory), kLeastVariance);
        }
    }

    [[nodiscard]] double sigma() const { return std::sqrt(variance_); }

private:
    static constexpr double kMemory = 400;
    static constexpr double kLeastVariance = 1e-12;

    double variance_;
    double previousChange_ = 0;
    double count_ = 0;
};

} // namespace cenote::navigation
