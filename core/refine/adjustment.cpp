#include "core/refine/adjustment.h"

#include "core/foundation/quantile.h"
#include "core/navigation/scan/sweep_view.h"
#include "core/refine/drift_solver.h"

namespace cenote::refine {
namespace {

using namespace navigation;
using Entries = std::vector<Eigen::Triplet<double>>;

constexpr std::array kOfStation{North, East, YawOffset, YawJitter, BridgeNorth, BridgeEast};
constexpr std::array kOfDive{DvlScale, DvlAlignment, BiasForward, BiasStarboard, SonarDelay};

/// Stands for no noise at all.
constexpr double kLeastSigma = 1e-4;

/// In sigmas: where Cauchy's loss begins to discount a residual.
constexpr double kOutlierSigmas = 2.5;
constexpr double kMedianOfUnitNoise = 0.6745;

/// Drift is taken to be straight over this many stations.
constexpr std::size_t kStationsPerKnot = 25;

double robustWeight(double sigmas) {
    return 1 / (1 + std::pow(sigmas / kOutlierSigmas, 2));
}

/// The linearised problem: a row for each residual, scaled to unit noise.
class Problem {
public:
    Problem(const std::vector<Station>& stations, const Patches& patches)
        : stations_(stations),
          patches_(patches),
          trackSize_(static_cast<int>(stations.size() * kOfStation.size() + kOfDive.size())),
          size_(trackSize_ + static_cast<int>(patches.count)) {}

    void addStart(const dive::VehicleProfile& vehicle) {
        const Station& first = stations_.front();
        const State sigma = startingBelief(vehicle).covariance.diagonal().cwiseSqrt();
        for (const StateIndex element : kOfDive) {
            addPrior(0, element, first.state[element], sigma[element]);
        }
        addPrior(0, North, 0, 0);
        addPrior(0, East, 0, 0);
        addPrior(0, YawOffset, first.state[YawOffset], first.motion.yawWander.value_or(Angle()).radians());
        for (const StateIndex element : {YawJitter, BridgeNorth, BridgeEast}) {
            addPrior(0, element, first.state[element], Transition(first.motion).noise()[element]);
        }
    }

    void addMotion(std::size_t index, double fixNoise) {
        const Station& station = stations_[index];
        const State& before = stations_[index - 1].state;
        const Transition transition(station.motion);
        const State surprise = station.state - transition.apply(before);
        const Covariance jacobian = transition.jacobianAt(before);
        for (const StateIndex element : kOfStation) {
            const double scale = 1 / std::max(transition.noise()[element], kLeastSigma);
            addSlopes(index - 1, -scale * jacobian.row(element).transpose());
            addPrior(index, element, surprise[element], 1 / scale);
        }
        if (const auto& relock = station.motion.relock) {
            addPrior(index, BridgeNorth, station.state[BridgeNorth] - relock->error.x(), std::sqrt(relock->variance));
            addPrior(index, BridgeEast, station.state[BridgeEast] - relock->error.y(), std::sqrt(relock->variance));
        }
        if (station.fix) {
            const Eigen::Vector2d off = station.state.head<2>() - *station.fix;
            const double sigma = fixNoise / std::sqrt(robustWeight(off.norm() / std::max(fixNoise, kLeastSigma)));
            addPrior(index, North, off.x(), sigma);
            addPrior(index, East, off.y(), sigma);
        }
    }

    void addEchoes() {
        // The stated noise is a guess, so it is raised to what the residuals show.
        std::vector<double> sizes{1};
        for (const Contact& contact : patches_.contacts) {
            sizes.push_back(std::abs(contact.distance) / std::sqrt(contact.variance));
        }
        const double inflation = std::max(quantileOf(std::move(sizes), 0.5) / kMedianOfUnitNoise, 1.0);
        for (const Contact& contact : patches_.contacts) {
            const double sigma = inflation * std::sqrt(contact.variance);
            const double scale = std::sqrt(robustWeight(contact.distance / sigma)) / sigma;
            const WorldVector& normal = contact.normal;
            const Eigen::Vector4d slope(normal.x(), normal.y(), 0,
                                        normal.y() * contact.arm.x() - normal.x() * contact.arm.y());
            const SweepView seen(stations_[contact.station].ping.sweep.value_or(Sweep()));
            addSlopes(contact.station, scale * seen.view.transpose() * slope);
            endRow(columnOfPatch(contact.patch), -scale, scale * contact.distance);
        }
        for (std::size_t patch = 0; patch < patches_.count; ++patch) {
            endRow(columnOfPatch(patch), kLeastSigma, 0);
        }
    }

    /// What to add to each station's state.
    [[nodiscard]] std::vector<State> solve() const {
        SparseMatrix rows(std::ssize(residuals_), size_);
        rows.setFromTriplets(entries_.begin(), entries_.end());
        const Eigen::Map<const Eigen::VectorXd> residuals(residuals_.data(), std::ssize(residuals_));
        const Eigen::VectorXd step =
            solveWithDrift(rows.transpose() * rows, -(rows.transpose() * residuals), trackSize_, drifts());
        std::vector<State> changes(stations_.size(), State::Zero());
        for (std::size_t station = 0; station < changes.size() && step.allFinite(); ++station) {
            for (Eigen::Index element = 0; element < StateSize; ++element) {
                changes[station][element] = element == Depth ? 0 : step[columnOf(station, element)];
            }
        }
        return changes;
    }

private:
    /// `element` is any but the depth, which is measured.
    [[nodiscard]] int columnOf(std::size_t station, Eigen::Index element) const {
        if (const auto* own = std::ranges::find(kOfStation, element); own != kOfStation.end()) {
            return static_cast<int>(station * kOfStation.size() + (own - kOfStation.begin()));
        }
        return trackSize_ - static_cast<int>(kOfDive.end() - std::ranges::find(kOfDive, element));
    }

    [[nodiscard]] int columnOfPatch(std::size_t patch) const { return trackSize_ + static_cast<int>(patch); }

    void addSlopes(std::size_t station, const State& slopes) {
        for (Eigen::Index element = 0; element < StateSize; ++element) {
            if (element != Depth && slopes[element] != 0) {
                entries_.emplace_back(static_cast<int>(residuals_.size()), columnOf(station, element), slopes[element]);
            }
        }
    }

    void endRow(int column, double slope, double residual) {
        entries_.emplace_back(static_cast<int>(residuals_.size()), column, slope);
        residuals_.push_back(residual);
    }

    void addPrior(std::size_t station, StateIndex element, double residual, double sigma) {
        const double scale = 1 / std::max(sigma, kLeastSigma);
        endRow(columnOf(station, element), scale, scale * residual);
    }

    /// Shifts of a stretch of track, north or east, which carry along the walls that it saw; and the calibration.
    [[nodiscard]] SparseMatrix drifts() const {
        Entries entries;
        const auto add = [&](int row, std::size_t station, int axis, double amount) {
            const auto knot = static_cast<int>(station / kStationsPerKnot);
            const double share = static_cast<double>(station % kStationsPerKnot + 1) / (kStationsPerKnot + 1);
            entries.emplace_back(row, 2 * knot + axis, amount * (1 - share));
            entries.emplace_back(row, 2 * knot + 2 + axis, amount * share);
        };
        std::vector<double> echoes(patches_.count);
        for (const Contact& contact : patches_.contacts) {
            ++echoes[contact.patch];
        }
        for (const int axis : {0, 1}) {
            for (std::size_t station = 1; station < stations_.size(); ++station) {
                add(columnOf(station, axis), station, axis, 1);
            }
            for (const Contact& contact : patches_.contacts) {
                add(columnOfPatch(contact.patch), contact.station, axis, contact.normal[axis] / echoes[contact.patch]);
            }
        }
        int columns = 2 * static_cast<int>((stations_.size() - 1) / kStationsPerKnot + 2);
        for (const StateIndex element : kOfDive) {
            entries.emplace_back(columnOf(0, element), columns++, 1);
        }
        SparseMatrix matrix(size_, columns);
        matrix.setFromTriplets(entries.begin(), entries.end());
        return matrix;
    }

    const std::vector<Station>& stations_;
    const Patches& patches_;
    int trackSize_;
    int size_;
    Entries entries_;
    std::vector<double> residuals_;
};

} // namespace

void adjust(std::vector<Station>& stations, const Patches& patches, const dive::VehicleProfile& vehicle) {
    if (stations.size() < 2) {
        return;
    }
    Problem problem(stations, patches);
    problem.addStart(vehicle);
    for (std::size_t station = 1; station < stations.size(); ++station) {
        problem.addMotion(station, vehicle.noise.fix);
    }
    problem.addEchoes();
    const std::vector<State> changes = problem.solve();
    for (std::size_t station = 0; station < stations.size(); ++station) {
        stations[station].state += changes[station];
    }
}

} // namespace cenote::refine
