#include <map>

#include <Eigen/LU>
#include <fmt/format.h>

#include "core/navigation/estimator.h"
#include "core/simulation/simulator.h"
#include "core/simulation/stock.h"
#include "core/survey/georeference.h"
#include "tests/bench/open_water/sections.h"
#include "tests/harness/readings.h"

namespace cenote::bench {
namespace {

/// Chi-square with two degrees of freedom, at 99 %.
constexpr double kEdge = 9.21;

/// One method's live track in one run.
struct Run {
    double rmse = 0;
    double inside = 0;
    double surprise = 0; ///< The mean normalised error squared, which is 2 for an honest ellipse.
    double area = 1;     ///< The least that its ellipse's is of ekf's.
    double features = 0;
};

Run judge(const navigation::Estimator& estimator, const std::vector<TimedPose>& truth,
          const std::vector<navigation::Estimate>& full) {
    const std::vector<navigation::Estimate> track = estimator.snapshot().track.all();
    Run run{.features = static_cast<double>(estimator.survey().landmarks.size())};
    const double share = 1 / static_cast<double>(track.size() - 1);
    for (std::size_t step = 1; step < track.size(); ++step) {
        const navigation::Estimate& estimate = track[step];
        const Eigen::Vector2d error =
            (estimate.pose.position - survey::poseAt(truth, estimate.time).position).head<2>();
        const double surprise = error.dot(estimate.covariance.inverse() * error);
        run.rmse += error.squaredNorm() * share;
        run.inside += surprise < kEdge ? share : 0;
        run.surprise += surprise * share;
        run.area =
            std::min(run.area, std::sqrt(estimate.covariance.determinant() / full.at(step).covariance.determinant()));
    }
    run.rmse = std::sqrt(run.rmse);
    return run;
}

void printRow(std::string_view path, dive::Method method, const std::vector<Run>& runs) {
    const auto mean = [&](double Run::*figure) {
        double sum = 0;
        for (const Run& run : runs) {
            sum += run.*figure;
        }
        return sum / static_cast<double>(runs.size());
    };
    const auto [fewest, most] = std::ranges::minmax(runs, {}, &Run::features);
    fmt::print("| `{}` | `{}` | {:.2f} | {:.2f} | {:.1f} % | {:.1f} % | {:.2f} | {:.2f} | {} to {} |\n", path,
               nameOf(method), mean(&Run::rmse), std::ranges::max(runs, {}, &Run::rmse).rmse, 100 * mean(&Run::inside),
               100 * std::ranges::min(runs, {}, &Run::inside).inside, mean(&Run::surprise),
               std::ranges::min(runs, {}, &Run::area).area, fewest.features, most.features);
}

} // namespace

void measureConsistency(int firstSeed, int runs) {
    fmt::print(
        "| Scenario | Method | RMSE | Worst | Inside | Worst | Error squared | Least area | Features |\n"
        "|---|---|---|---|---|---|---|---|---|\n");
    for (const std::string_view path : {"field", "field-alternating"}) {
        std::map<dive::Method, std::vector<Run>> results;
        for (int seed = firstSeed; seed < firstSeed + runs; ++seed) {
            simulation::Scenario scenario = simulation::stockScenario(path, seed);
            scenario.carry();
            const auto source = simulation::simulate(scenario);
            const std::vector<dive::Measurement> measurements = tests::playAll(*source);
            std::vector<navigation::Estimate> full;
            for (const dive::Method method : kFeatureMethods) {
                const auto estimator = navigation::makeEstimator(source->description().vehicle, {.method = method});
                for (const dive::Measurement& measurement : measurements) {
                    estimator->take(measurement);
                }
                full = method == dive::Method::Ekf ? estimator->snapshot().track.all() : full;
                results[method].push_back(judge(*estimator, source->truth(), full));
            }
        }
        for (const auto& [method, own] : results) {
            printRow(path, method, own);
        }
    }
}

} // namespace cenote::bench
