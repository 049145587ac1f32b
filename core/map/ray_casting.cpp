#include "core/map/ray_casting.h"

#include <bit>
#include <cmath>

namespace cenote::map {
namespace {

/// A ray's progress along one axis, in cells, mirrored if need be so that it only counts up.
struct AxisWalk {
    AxisWalk(double start, double direction, std::uint32_t width)
        : mirror(direction < 0 ? width - 1 : 0),
          origin(direction < 0 ? width - start : start),
          speed(std::max(std::abs(direction), 1e-30)),
          slowness(1 / speed) {}

    [[nodiscard]] double timeAt(std::uint32_t boundary) const { return (boundary - origin) * slowness; }
    [[nodiscard]] std::uint32_t trueCell() const { return cell ^ mirror; }

    void enter(double time, std::uint32_t width) {
        cell = static_cast<std::uint32_t>(std::clamp(origin + speed * time, 0.0, width - 1.0));
    }

    /// Moves to `time`, when the ray leaves a cube whose last cell on this axis is `last` and whose far face it meets
    /// at `exit`. Rounding can neither carry it past that face early nor set it back.
    void advance(double time, std::uint32_t last, double exit) {
        const auto reached = static_cast<std::uint32_t>(static_cast<std::int64_t>(origin + speed * time));
        const std::uint32_t inside = std::max(cell, std::min(reached, last));
        cell = exit <= time ? last + 1 : inside;
    }

    std::uint32_t mirror;
    double origin;
    double speed;
    double slowness;
    std::uint32_t cell = 0;
};

class RayWalk {
public:
    RayWalk(const EvidenceGrid::Subtree& root, const Eigen::Vector3d& start, const Eigen::Vector3d& direction)
        : root_(root),
          width_(1U << root.shift),
          x_(start.x(), direction.x(), width_),
          y_(start.y(), direction.y(), width_),
          z_(start.z(), direction.z(), width_) {}

    std::optional<double> run(double limit) {
        time_ = std::max({0.0, x_.timeAt(0), y_.timeAt(0), z_.timeAt(0)});
        limit_ = std::min({limit, x_.timeAt(width_), y_.timeAt(width_), z_.timeAt(width_)});
        if (!(time_ < limit_)) {
            return std::nullopt;
        }
        x_.enter(time_, width_);
        y_.enter(time_, width_);
        z_.enter(time_, width_);

        std::array<const Branch*, kMaxShift> path; // By the shift of their children.
        int shift = root_.shift - kShiftPerLevel;
        path[shift] = static_cast<const Branch*>(root_.node);
        while (time_ < limit_) {
            const Key before = key();
            const Branch& branch = *path[shift];
            const int index = before.childIndex(shift);
            if (((branch.walls >> index) & 1U) == 0) {
                // The eight children round this one often lack walls too, and are then crossed in one step.
                constexpr std::uint64_t kOctant = 0x00330033;
                leaveCube(shift + (((branch.walls >> (index & 0b101010)) & kOctant) == 0 ? 1 : 0));
            } else if (shift > kLeafShift) {
                shift -= kShiftPerLevel;
                path[shift] = static_cast<const Branch*>(branch.children[index]);
                continue;
            } else if (hitsWithin(static_cast<const Leaf*>(branch.children[index])->block)) {
                return time_ < limit_ ? std::optional(time_) : std::nullopt;
            }
            // Climb to the lowest branch that holds both the old cell and the new.
            const Key after = key();
            const std::uint32_t moved = (before.x ^ after.x) | (before.y ^ after.y) | (before.z ^ after.z);
            shift = std::max(shift, (static_cast<int>(std::bit_width(moved)) - 2) | 1);
            if (shift >= root_.shift) {
                break;
            }
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] Key key() const { return {x_.trueCell(), y_.trueCell(), z_.trueCell()}; }

    void leaveCube(int shift) {
        const std::uint32_t inner = (1U << shift) - 1;
        const double exitX = x_.timeAt((x_.cell | inner) + 1);
        const double exitY = y_.timeAt((y_.cell | inner) + 1);
        const double exitZ = z_.timeAt((z_.cell | inner) + 1);
        time_ = std::min(std::min(exitX, exitY), exitZ);
        x_.advance(time_, x_.cell | inner, exitX);
        y_.advance(time_, y_.cell | inner, exitY);
        z_.advance(time_, z_.cell | inner, exitZ);
    }

    /// Steps cell by cell, after Amanatides and Woo, until it meets a wall or leaves the block.
    bool hitsWithin(const Block& block) {
        const Key entry = key();
        double exitX = x_.timeAt(x_.cell + 1);
        double exitY = y_.timeAt(y_.cell + 1);
        double exitZ = z_.timeAt(z_.cell + 1);
        for (Key here = entry; here.sharesNodeWith(entry, kLeafShift); here = key()) {
            if (((block.occupied[here.z & 7U] >> ((here.x & 7U) | (here.y & 7U) << 3U)) & 1U) != 0) {
                return true;
            }
            time_ = std::min(std::min(exitX, exitY), exitZ);
            x_.cell += exitX <= time_ ? 1 : 0;
            y_.cell += exitY <= time_ ? 1 : 0;
            z_.cell += exitZ <= time_ ? 1 : 0;
            exitX = x_.timeAt(x_.cell + 1);
            exitY = y_.timeAt(y_.cell + 1);
            exitZ = z_.timeAt(z_.cell + 1);
        }
        return false;
    }

    const EvidenceGrid::Subtree& root_;
    std::uint32_t width_;
    AxisWalk x_;
    AxisWalk y_;
    AxisWalk z_;
    double time_ = 0;
    double limit_ = 0;
};

} // namespace

std::optional<double> castRay(const EvidenceGrid& grid, const WorldVector& origin, const WorldVector& direction,
                              double maxRange) {
    if (grid.empty() || !std::isfinite(origin.sum() + direction.sum())) {
        return std::nullopt;
    }
    const double resolution = grid.resolution();
    const Cell corner = grid.root().corner.cell();
    const Eigen::Vector3d start = origin.plain() / resolution - Eigen::Vector3d(corner.x, corner.y, corner.z);
    const std::optional<double> cells = RayWalk(grid.root(), start, direction).run(maxRange / resolution);
    return cells ? std::optional(*cells * resolution) : std::nullopt;
}

} // namespace cenote::map
