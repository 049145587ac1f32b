#include "core/navigation/beacons/range_adjustment.h"

#include <deque>

#include <Eigen/Cholesky>
#include <ceres/autodiff_cost_function.h>
#include <ceres/loss_function.h>
#include <ceres/normal_prior.h>
#include <ceres/problem.h>
#include <ceres/solver.h>

#include "core/navigation/landmarks/joint_gaussian.h"

namespace cenote::navigation {
namespace {

/// In sigmas: where a range begins to count for less.
constexpr double kLossWidth = 2;

/// Of anything, in its own unit, so that what is known exactly does not make the problem singular.
constexpr double kLeastSigma = 1e-4;

template <class T>
Eigen::Vector2<T> turnedBy(const T& angle, const Eigen::Vector2<T>& vector) {
    return {cos(angle) * vector.x() - sin(angle) * vector.y(), sin(angle) * vector.x() + cos(angle) * vector.y()};
}

/// Dead reckoning from one knot to the next.
struct StepCost {
    template <class T>
    bool operator()(const T* from, const T* fromTurn, const T* to, const T* toTurn, const T* dvl, const T* bias,
                    T* residuals) const {
        const Eigen::Vector2<T> moved(to[0] - from[0], to[1] - from[1]);
        Eigen::Vector3<T> misfit;
        // The scale acts on the path and not on the reading, or a smaller one would fit better by shrinking the noise.
        misfit << turnedBy<T>(-*fromTurn - dvl[1] - *bias * (drift / 2), moved) / (1.0 + dvl[0]) - step.cast<T>(),
            *toTurn - *fromTurn - *bias * drift;
        Eigen::Map<Eigen::Vector3<T>>{residuals} = whitening * misfit;
        return true;
    }

    Eigen::Vector2d step;
    double drift;
    Eigen::Matrix3d whitening;
};

struct RangeCost {
    template <class T>
    bool operator()(const T* place, const T* turn, const T* beacon, const T* scale, T* residual) const {
        const Eigen::Vector2<T> offset = turnedBy<T>(*turn, measured.origin.cast<T>());
        const Eigen::Vector3<T> sight(beacon[0] - place[0] - offset.x(), beacon[1] - place[1] - offset.y(),
                                      beacon[2] - depth);
        *residual = (*scale * sqrt(sight.squaredNorm() + kLeastSigma) - measured.range) / noise;
        return true;
    }

    BeaconRange measured;
    double depth;
    double noise;
};

class Adjustment {
public:
    Adjustment(const Gaussian& start, BeaconNet& net) : start_(start), net_(net), sinceKnot_(Gaussian{}) {
        addPrior(&net.scale, Eigen::VectorXd::Ones(1), Eigen::VectorXd::Constant(1, net.scaleSigma));
        addPrior(&net.turnBias, Eigen::VectorXd::Zero(1), Eigen::VectorXd::Constant(1, kTurnBiasSigma));
        for (auto& [id, beacon] : net.beacons) {
            addPrior(beacon.place.data(), beacon.expected, beacon.sigma);
        }
        addPrior(dvl_.data(), start.mean.segment<2>(DvlScale),
                 start.covariance.diagonal().segment<2>(DvlScale).cwiseSqrt());
        restartAt(start);
    }

    void addLeg(const Leg& leg, const Placement& guess, bool isKnot) {
        if (leg.reset) {
            restartAt(*leg.reset);
        }
        sinceKnot_.predict(Transition(leg.motion));
        driftSinceKnot_ += net_.driftIn(leg);
        if (isKnot) {
            addStepTo(guess, leg.motion);
            addMeasurements(leg, guess.position.z());
            guesses_.push_back(guess);
            knotsOfLegs_.push_back(&knots_.back());
        }
    }

    /// What each of the knots' legs is to be moved by.
    std::vector<LevelPose> solve() {
        ceres::Solver::Options options;
        options.linear_solver_type = ceres::SPARSE_NORMAL_CHOLESKY;
        options.sparse_linear_algebra_library_type = ceres::EIGEN_SPARSE;
        options.logging_type = ceres::SILENT;
        ceres::Solver::Summary summary;
        ceres::Solve(options, &problem_, &summary);
        std::vector<LevelPose> shifts(guesses_.size());
        for (std::size_t index = 0; index < shifts.size(); ++index) {
            shifts[index] << knotsOfLegs_[index]->place - guesses_[index].position.head<2>(),
                knotsOfLegs_[index]->turn - guesses_[index].turn.radians();
        }
        return shifts;
    }

private:
    struct Knot {
        Eigen::Vector2d place;
        double turn;
    };

    void addPrior(double* values, const Eigen::VectorXd& mean, const Eigen::VectorXd& sigma) {
        const ceres::Matrix whitening = sigma.cwiseMax(kLeastSigma).cwiseInverse().asDiagonal();
        problem_.AddResidualBlock(std::make_unique<ceres::NormalPrior>(whitening, mean).release(), nullptr, values);
    }

    void restartAt(const Gaussian& belief) {
        Knot& knot = knots_.emplace_back(Knot{belief.mean.head<2>(), belief.mean[YawOffset]});
        const State sigma = belief.covariance.diagonal().cwiseSqrt();
        addPrior(knot.place.data(), knot.place, sigma.head<2>());
        addPrior(&knot.turn, belief.mean.segment<1>(YawOffset), sigma.segment<1>(YawOffset));
        startStep(std::nullopt);
    }

    /// Errors that last, such as a velocity's bias and a compass's wander, count as noise of each step.
    void startStep(std::optional<Angle> wander) {
        Gaussian origin;
        origin.covariance.block<2, 2>(BiasForward, BiasForward) =
            start_.covariance.block<2, 2>(BiasForward, BiasForward);
        origin.set(YawOffset, 0, wander.value_or(Angle()).radians());
        sinceKnot_ = JointGaussian(origin);
        driftSinceKnot_ = 0;
    }

    void addStepTo(const Placement& guess, const Motion& motion) {
        const std::array pose{North, East, YawOffset};
        const Gaussian reckoned = sinceKnot_.vehicle();
        Eigen::Matrix3d covariance = reckoned.covariance(pose, pose);
        if (motion.yawWander) {
            covariance.row(2) = covariance.col(2) = Eigen::Vector3d::UnitZ();
        }
        covariance.diagonal().array() += kLeastSigma * kLeastSigma;
        const StepCost step{reckoned.mean.head<2>(), driftSinceKnot_,
                            Eigen::Matrix3d(covariance.llt().matrixL()).inverse()};

        Knot& from = knots_.back();
        Knot& to = knots_.emplace_back(Knot{guess.position.head<2>(), motion.yawWander ? 0 : guess.turn.radians()});
        problem_.AddResidualBlock(costOf<3, 2, 1, 2, 1, 2, 1>(step), nullptr, from.place.data(), &from.turn,
                                  to.place.data(), &to.turn, dvl_.data(), &net_.turnBias);
        if (motion.yawWander) {
            problem_.SetParameterBlockConstant(&to.turn);
        }
        startStep(motion.yawWander);
    }

    void addMeasurements(const Leg& leg, double depth) {
        Knot& knot = knots_.back();
        for (const BeaconRange& range : leg.ranges) {
            if (const auto known = net_.beacons.find(range.id); known != net_.beacons.end()) {
                problem_.AddResidualBlock(costOf<1, 2, 1, 3, 1>(RangeCost{range, depth, net_.noise}),
                                          std::make_unique<ceres::CauchyLoss>(kLossWidth).release(), knot.place.data(),
                                          &knot.turn, known->second.place.data(), &net_.scale);
            }
        }
        for (const Observation& fix : leg.observations) {
            if (fix.measures(North)) {
                addPrior(knot.place.data(), fix.centre.head<2>(),
                         fix.information.diagonal().head<2>().cwiseInverse().cwiseSqrt());
            }
        }
    }

    /// The problem takes it over.
    template <int... Sizes, class Cost>
    static ceres::CostFunction* costOf(const Cost& cost) {
        return std::make_unique<ceres::AutoDiffCostFunction<Cost, Sizes...>>(std::make_unique<Cost>(cost).release())
            .release();
    }

    const Gaussian& start_;
    BeaconNet& net_;
    ceres::Problem problem_;
    Eigen::Vector2d dvl_ = Eigen::Vector2d::Zero(); ///< Scale and alignment.
    std::deque<Knot> knots_;
    JointGaussian sinceKnot_;
    double driftSinceKnot_ = 0;
    std::vector<Placement> guesses_;
    std::vector<const Knot*> knotsOfLegs_;
};

} // namespace

void adjust(const Gaussian& start, std::span<const Leg> legs, std::size_t mostKnots, std::span<Placement> path,
            BeaconNet& net) {
    const auto isMeasured = [](const Leg& leg) { return !leg.ranges.empty() || !leg.observations.empty(); };
    const std::size_t stride = 1 + static_cast<std::size_t>(std::ranges::count_if(legs, isMeasured)) / mostKnots;

    Adjustment adjustment(start, net);
    std::vector<std::size_t> knots;
    std::size_t measured = 0;
    for (std::size_t index = 0; index < legs.size(); ++index) {
        // One leg in each stride, and not always the same one, lest beacons that answer in turn be passed over.
        const bool isDue = isMeasured(legs[index]) && measured % stride == measured / stride % stride;
        measured += isMeasured(legs[index]) ? 1 : 0;
        const bool isKnot = isDue || index + 1 == legs.size() || legs[index + 1].reset;
        adjustment.addLeg(legs[index], path[index], isKnot);
        if (isKnot) {
            knots.push_back(index);
        }
    }

    const std::vector<LevelPose> shifts = adjustment.solve();
    for (std::size_t knot = 0, index = 0; knot < knots.size(); ++knot) {
        const std::size_t first = index;
        const LevelPose& before = shifts[knot > 0 && !legs[first].reset ? knot - 1 : knot];
        for (; index <= knots[knot]; ++index) {
            const double share = static_cast<double>(index + 1 - first) / static_cast<double>(knots[knot] + 1 - first);
            const LevelPose shift = before + share * (shifts[knot] - before);
            path[index].position += WorldVector(shift.x(), shift.y(), 0);
            path[index].turn += radians(shift.z());
        }
    }
}

} // namespace cenote::navigation
