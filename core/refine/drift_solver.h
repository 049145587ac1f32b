#pragma once

#include <Eigen/SparseCore>

namespace cenote::refine {

using SparseMatrix = Eigen::SparseMatrix<double>;

/// Solves `information * x = gradient` for a track and its walls, at a cost that grows with their number alone.
///
/// The first `trackSize` unknowns are the track's, and are tied to each other along a chain. The rest are walls, which
/// are tied only to the track. Factorising would fill in wherever two moments see one wall, so this uses conjugate
/// gradients. Those find drift slowly, since track and walls move together; each column of `drifts` is one such motion,
/// and is solved for directly.
Eigen::VectorXd solveWithDrift(const SparseMatrix& information, const Eigen::VectorXd& gradient, Eigen::Index trackSize,
                               const SparseMatrix& drifts);

} // namespace cenote::refine
