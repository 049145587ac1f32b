#include "core/navigation/motion/fix_gate.h"

#include <utility>

#include <Eigen/LU>

namespace cenote::navigation {
namespace {

constexpr double kGate = 18.4; ///< Chi-square with two degrees of freedom, at 99.99 %.
constexpr int kFixesToOverrule = 5;
constexpr double kLeastFixNoise = 0.01;

} // namespace

std::optional<FixGate::Fix> FixGate::collect(const Motion& motion, const Eigen::Vector2d& expected,
                                             const Eigen::Matrix2d& covariance) {
    const std::optional<Waiting> fix = std::exchange(waiting_, std::nullopt);
    if (!fix) {
        return std::nullopt;
    }
    const Eigen::Vector2d since = (motion.step - fix->travelled).head<2>();
    if (!origin_) {
        origin_ = fix->place;
        originAt_ = expected - since;
        return std::nullopt;
    }
    const Eigen::Vector2d position = originAt_ + toLocal(*origin_, fix->place).head<2>() + since;
    const Eigen::Vector2d surprise = position - expected;
    if (surprise.dot((covariance + variance() * Eigen::Matrix2d::Identity()).inverse() * surprise) < kGate) {
        dissent_ = 0;
        return Fix{position, Verdict::Fits};
    }
    const bool likeTheLast = (surprise - std::exchange(lastSurprise_, surprise)).squaredNorm() < 2 * kGate * variance();
    dissent_ = likeTheLast ? dissent_ + 1 : 1;
    if (dissent_ < kFixesToOverrule) {
        return Fix{position, Verdict::Wild};
    }
    dissent_ = 0;
    return Fix{position, Verdict::Overrules};
}

double FixGate::variance() const {
    return std::pow(std::max(sigma_, kLeastFixNoise), 2);
}

} // namespace cenote::navigation
