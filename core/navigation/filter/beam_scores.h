#pragma once

#include <cmath>
#include <limits>

#include <Eigen/Core>

namespace cenote::navigation {

/// The log-likelihood of each beam (a row) under each hypothesis (a column).
using BeamScores = Eigen::MatrixXd;

/// The score of a beam that ends where the hypothesis has no map.
inline constexpr double kUnmatched = std::numeric_limits<double>::quiet_NaN();

/// Fish and multipath are normal, so no one beam can rule a hypothesis out.
inline constexpr double kOutlierShare = 0.05;

/// Beams share the errors of the map, so each is worth less than an independent one.
inline constexpr double kTempering = 0.4;

/// `fit` is 1 for a perfect match and 0 for none.
inline double scoreOfFit(double fit) {
    return kTempering * std::log(kOutlierShare + (1 - kOutlierShare) * fit);
}

/// Each hypothesis's sum. An unmatched beam neither rewards nor punishes: it takes the mean of the hypotheses that did
/// match, and is dropped if fewer than half did. Otherwise those that hang back in mapped water would win.
inline Eigen::VectorXd totalsOf(const BeamScores& scores) {
    Eigen::VectorXd totals = Eigen::VectorXd::Zero(scores.cols());
    for (const auto& beam : scores.rowwise()) {
        const auto unmatched = beam.array().isNaN();
        const auto matches = scores.cols() - unmatched.count();
        if (2 * matches >= scores.cols()) {
            const double mean = unmatched.select(0, beam).sum() / static_cast<double>(matches);
            totals += unmatched.select(mean, beam).transpose();
        }
    }
    return totals;
}

} // namespace cenote::navigation
