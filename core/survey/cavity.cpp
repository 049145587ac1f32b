#include "core/survey/cavity.h"

#include <utility>

namespace cenote::survey {
namespace {

constexpr double kMostNodes = 12e6;
constexpr int kMarginNodes = 8;

/// A block with fewer known cells holds only stray beams, which must not stretch the lattice.
constexpr int kFewestKnownCells = map::Block::kCells / 8;

// Widths of smoothing, in nodes.
constexpr float kEchoBlur = 0.7F;
constexpr float kEdgeBlur = 2;
constexpr float kFinalBlur = 0.4F;

constexpr float kEchoesOfWall = 0.2F; ///< More than one stray echo leaves.
constexpr float kSureWater = -8;      ///< The evidence of four beams.
constexpr float kSureWaterNear = 0.06F;
constexpr float kSureWaterInFringe = 0.05F;
constexpr float kCrossedOfWater = 0.18F; ///< Beams that leak through a wall cross far less.
constexpr float kSlopeOfEdge = 0.03F;    ///< With less, there is water or rock on both sides.
constexpr float kDeepestWetness = 2.5F;

/// Under a half, since beams mark water only to a little short of their echo, and smoothing eats into corners.
constexpr float kBodyAtEdge = 0.28F;

Field::Node nodeOf(map::Cell cell) {
    return {cell.x, cell.y, cell.z};
}

/// Sets to zero each joined body of ones that is under a tenth the size of the largest: beams that leaked through a
/// wall.
void dropStrayBodies(Field& body) {
    std::vector<std::vector<Eigen::Index>> parts;
    const std::array<Eigen::Index, 3> strides{1, body.size.x(), body.size.x() * body.size.y()};
    for (Eigen::Index seed = 0; seed < body.values.size(); ++seed) {
        if (std::exchange(body.values[seed], 0.0F) == 0) {
            continue;
        }
        std::vector<Eigen::Index>& part = parts.emplace_back(1, seed);
        for (std::size_t next = 0; next < part.size(); ++next) {
            for (std::size_t side = 0; side < 6; ++side) {
                const Eigen::Index other = part[next] + strides.at(side / 2) * (side % 2 == 0 ? 1 : -1);
                if (other >= 0 && other < body.values.size() && std::exchange(body.values[other], 0.0F) != 0) {
                    part.push_back(other);
                }
            }
        }
    }
    std::ranges::sort(parts, std::greater(), &std::vector<Eigen::Index>::size);
    for (const std::vector<Eigen::Index>& part : parts) {
        body.values(part).setConstant(10 * part.size() >= parts.front().size() ? 1 : 0);
    }
}

/// Makes the layers above `firstWet` a mirror image of those below, so that walls run straight up to the surface.
void reflect(Field& field, int firstWet) {
    auto layers = field.values.reshaped(field.size.x() * field.size.y(), field.size.z());
    for (int layer = 0; layer < firstWet && firstWet < field.size.z(); ++layer) {
        layers.col(layer) = layers.col(std::min(2 * firstWet - 1 - layer, field.size.z() - 1));
    }
}

/// Near 1 in the water and 0 in the rock, with a soft edge between.
Field bodyOf(const Field& water, const Field& crossed, const Field& echoes) {
    // Water that was crossed only once counts near surer water. Elsewhere it is a stray beam.
    Field body = crossed.blurred(1);
    body.values *= (water.blurred(3).values > kSureWaterNear).cast<float>();
    // A thin wall between two waters must not be closed over like a gap between beams.
    body.values =
        (body.values > kCrossedOfWater && (body.values > 0.5F || echoes.values < 3 * kEchoesOfWall)).cast<float>();
    body = body.blurred(1);
    // In a tunnel a few range noises wide, the wall's fringe leaves only a thread of water, which smoothing would
    // erase.
    const Field thread = water.blurred(1);
    body.values = (body.values > 0.5F).cast<float>();
    const Field wide = body.blurred(kEdgeBlur);
    const auto inFringe = thread.values > kSureWaterInFringe && echoes.values > 5 * kEchoesOfWall;
    const auto inNarrows = wide.values < thread.values + kSureWaterInFringe;
    body.values = (body.values > 0 || (inFringe && inNarrows)).cast<float>();
    dropStrayBodies(body);
    return body.blurred(kEdgeBlur);
}

float saturating(float value, float half) {
    return value * value / (value * value + half * half);
}

} // namespace

Cavity::Cavity(const map::EvidenceGrid& grid) : spacing_(grid.resolution()) {
    const Field water = gather(grid);
    reachWalls(bodyOf(water, crossed_, echoes_));
    if (belowSurface_) {
        meetSurface();
    }
}

Field Cavity::gather(const map::EvidenceGrid& grid) {
    Eigen::AlignedBox3i known;
    int blocks = 0;
    int blocksInAir = 0;
    grid.forEachBlock([&](map::Cell corner, const map::Block& block) {
        if (map::Block::kCells - std::ranges::count(block.evidence, 0) >= kFewestKnownCells) {
            known.extend(nodeOf(corner).matrix()).extend((nodeOf(corner) + map::Block::kSide).matrix());
            ++blocks;
            blocksInAir += corner.z < 0 ? 1 : 0;
        }
    });
    if (blocks == 0) {
        return Field();
    }
    belowSurface_ = blocksInAir < std::max(blocks / 20, 1);
    int stride = 2;
    const auto nodes = [&]() -> Field::Node { return known.sizes().array() / stride + 2 * kMarginNodes; };
    while (nodes().cast<double>().prod() > kMostNodes) {
        stride += std::max(stride / 4, 1);
    }
    const Eigen::Array3d lowest = known.min().cast<double>().array() - kMarginNodes * 1.0 * stride;
    spacing_ = stride * grid.resolution();
    first_ = WorldVector((lowest + stride / 2.0).matrix() * grid.resolution());
    Field water(nodes());
    crossed_ = echoes_ = water;
    const auto share = static_cast<float>(std::pow(stride, -3));
    grid.forEachBlock([&](map::Cell corner, const map::Block& block) {
        for (int index = 0; index < map::Block::kCells; ++index) {
            const map::Evidence evidence = block.evidence[index];
            const Eigen::Array3d at = (nodeOf(corner + map::Block::offsetOf(index)).cast<double>() - lowest) / stride;
            if (evidence != 0 && (at >= 0 && at < crossed_.size.cast<double>()).all()) {
                const auto amount = static_cast<float>(evidence);
                crossed_[at.cast<int>()] += evidence < 0 ? share : 0;
                water[at.cast<int>()] += share * std::clamp(amount / kSureWater, 0.0F, 1.0F);
                echoes_[at.cast<int>()] += std::max(amount / map::kHit, 0.0F);
            }
        }
    });
    if (belowSurface_) {
        const auto firstWet = static_cast<int>(std::ceil(-first_.z() / spacing_));
        reflect(water, firstWet);
        reflect(crossed_, firstWet);
        reflect(echoes_, firstWet);
    }
    echoes_ = echoes_.blurred(kEchoBlur);
    return water;
}

void Cavity::reachWalls(const Field& body) {
    Field logEchoes = echoes_;
    logEchoes.values = (echoes_.values + kEchoesOfWall / 100).log();
    wetness_ = body;
    wetness_.values = ((body.values - kBodyAtEdge) * 2 * kDeepestWetness).min(kDeepestWetness);
    body.forEachInner([&](const Field::Node& node) {
        if (echoes_[node] < kEchoesOfWall / 10) {
            return;
        }
        // A smoothed wall is a Gaussian ridge, so the slope of its logarithm tells how far off its crest is.
        const Eigen::Vector3f inward = body.gradientAt(node);
        const float fromWall = -kEchoBlur * kEchoBlur * logEchoes.gradientAt(node).dot(inward.normalized());
        const float trust = saturating(echoes_[node], kEchoesOfWall) * saturating(inward.norm(), kSlopeOfEdge);
        wetness_[node] = std::lerp(wetness_[node], std::clamp(fromWall, -kDeepestWetness, kDeepestWetness), trust);
    });
    wetness_.values += kDeepestWetness;
    wetness_ = wetness_.blurred(kFinalBlur);
    wetness_.values -= kDeepestWetness;
}

void Cavity::meetSurface() {
    wetness_.values.head(wetness_.size.x() * wetness_.size.y()).setConstant(-kDeepestWetness);
    wetness_.forEachInner([&](const Field::Node& node) {
        const auto depth = static_cast<float>(placeOf(node.cast<double>()).z() / spacing_);
        // Beams stop short of the surface as they do of a wall, but it leaves no echoes to reach for.
        const Field::Node below(node.x(), node.y(), std::min(node.z() + 2, wetness_.size.z() - 1));
        const bool open = depth < 2 && edgeAt(placeOf(node.cast<double>())) != Edge::Wall;
        wetness_[node] = std::min(open ? std::max(wetness_[node], wetness_[below]) : wetness_[node], depth);
    });
}

Box Cavity::bounds() const {
    return wetness_.values.size() == 0 ? Box()
                                       : Box(first_.plain(), placeOf((wetness_.size - 1).cast<double>()).plain());
}

Cavity::Edge Cavity::edgeAt(const WorldVector& place) const {
    if (belowSurface_ && std::abs(place.z()) < spacing_ / 4) {
        return Edge::Surface;
    }
    return echoes_.sample(nodeAt(place), 0) > kEchoesOfWall ? Edge::Wall : Edge::Unseen;
}

} // namespace cenote::survey
