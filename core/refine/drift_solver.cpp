#include "core/refine/drift_solver.h"

#include <Eigen/IterativeLinearSolvers>
#include <Eigen/SparseCholesky>

namespace cenote::refine {
namespace {

constexpr int kMostIterations = 150;
constexpr double kTolerance = 1e-5;

/// The sum of two rough solutions: of the track with the walls held still, and of the drifts alone.
class DriftPreconditioner {
public:
    void prepare(const SparseMatrix& information, Eigen::Index trackSize, const SparseMatrix& drifts) {
        SparseMatrix apart = information;
        apart.prune([&](Eigen::Index row, Eigen::Index column, double /*value*/) {
            return (row < trackSize) == (column < trackSize);
        });
        apart_.compute(apart);
        drifts_ = drifts;
        together_.setShift(0, 1 + 1e-9);
        together_.compute(drifts.transpose() * (information * drifts));
    }

    // What Eigen asks of a preconditioner.
    void compute(const auto& /*information*/) {}
    [[nodiscard]] static Eigen::ComputationInfo info() { return Eigen::Success; }
    [[nodiscard]] Eigen::VectorXd solve(const Eigen::VectorXd& residual) const {
        return apart_.solve(residual) + drifts_ * together_.solve(drifts_.transpose() * residual);
    }

private:
    Eigen::SimplicialLDLT<SparseMatrix> apart_;
    Eigen::SimplicialLDLT<SparseMatrix> together_;
    SparseMatrix drifts_;
};

} // namespace

Eigen::VectorXd solveWithDrift(const SparseMatrix& information, const Eigen::VectorXd& gradient, Eigen::Index trackSize,
                               const SparseMatrix& drifts) {
    // At unit scale, so that the tolerance means the same for every kind of unknown.
    const Eigen::VectorXd scale = information.diagonal().cwiseSqrt().cwiseInverse();
    const SparseMatrix scaled = scale.asDiagonal() * information * scale.asDiagonal();
    Eigen::ConjugateGradient<SparseMatrix, Eigen::Lower | Eigen::Upper, DriftPreconditioner> solver;
    solver.preconditioner().prepare(scaled, trackSize, scale.cwiseInverse().asDiagonal() * drifts);
    solver.setMaxIterations(kMostIterations).setTolerance(kTolerance).compute(scaled);
    return scale.cwiseProduct(solver.solve(scale.cwiseProduct(gradient)));
}

} // namespace cenote::refine
