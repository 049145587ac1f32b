#include "core/survey/neighbours.h"

#include <nanoflann.hpp>

namespace cenote::survey {

struct Neighbours::Tree {
    using Points = Eigen::Map<const Eigen::Matrix<double, Eigen::Dynamic, 3, Eigen::RowMajor>>;

    explicit Tree(std::vector<Eigen::Vector3d> given)
        : stored(std::move(given)), points(stored.front().data(), std::ssize(stored), 3), adaptor(3, points, 24) {}

    std::vector<Eigen::Vector3d> stored;
    Points points;
    nanoflann::KDTreeEigenMatrixAdaptor<Points, 3, nanoflann::metric_L2_Simple> adaptor;
};

Neighbours::Neighbours(std::vector<Eigen::Vector3d> points)
    : tree_(points.empty() ? nullptr : std::make_unique<Tree>(std::move(points))) {}

Neighbours::~Neighbours() = default;

std::vector<Neighbours::Found> Neighbours::nearest(const Eigen::Vector3d& place, std::size_t count) const {
    std::vector<Eigen::Index> indices(count);
    std::vector<double> squares(count);
    std::vector<Found> found(
        tree_ ? tree_->adaptor.index->knnSearch(place.data(), count, indices.data(), squares.data()) : 0);
    for (std::size_t rank = 0; rank < found.size(); ++rank) {
        found[rank] = {static_cast<std::size_t>(indices[rank]), squares[rank]};
    }
    return found;
}

std::vector<Neighbours::Found> Neighbours::within(const Eigen::Vector3d& place, double radius) const {
    std::vector<std::pair<Eigen::Index, double>> pairs;
    if (tree_) {
        tree_->adaptor.index->radiusSearch(place.data(), radius * radius, pairs, {0, 0, /*sorted_=*/false});
    }
    std::vector<Found> found;
    found.reserve(pairs.size());
    for (const auto& [index, square] : pairs) {
        found.push_back({static_cast<std::size_t>(index), square});
    }
    return found;
}

} // namespace cenote::survey
