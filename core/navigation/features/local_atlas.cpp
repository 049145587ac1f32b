#include <map>

#include <Eigen/LU>

#include "core/navigation/features/atlas.h"
#include "core/navigation/features/map_matching.h"

namespace cenote::navigation {
namespace {

/// In radii from a map's centre: where the vehicle leaves it, and where it gives up finding itself in an older one.
constexpr double kLeaving = 1.2;
constexpr double kGivingUp = 1.8;

/// In radii between the centres of maps that may share features.
constexpr double kNeighbourly = 2.5;

constexpr int kLooksBetweenMatches = 10;
constexpr std::size_t kMostMapsTried = 3;
constexpr int kMostFinalPasses = 6;

/// The pose that one map hands to the next only guides association. It is made this many times vaguer, so that the
/// maps stay all but independent.
constexpr double kHandOverCaution = 2;

Gaussian cautious(Gaussian vehicle, bool hasCompass) {
    State scale = State::Ones();
    scale.head<2>().setConstant(kHandOverCaution);
    scale[YawOffset] = hasCompass ? 1 : kHandOverCaution;
    vehicle.covariance = scale.asDiagonal() * vehicle.covariance * scale.asDiagonal();
    return vehicle;
}

/// Round local maps, each in its own axes. Only an anchor says where one is in the world, and a better anchor replaces
/// a worse: nothing is fused, so nothing is counted twice.
class LocalAtlas final : public Atlas {
public:
    explicit LocalAtlas(const MapperStart& start) : Atlas(start) {}

    /// A chain of anchors takes its maps' errors as independent, but the DVL's scale and alignment are the same in all.
    [[nodiscard]] Gaussian vehicle() const override {
        Gaussian belief = Atlas::vehicle();
        if (size() > 1) {
            const Eigen::Vector2d out = belief.mean.head<2>() - start();
            Eigen::Matrix2d byDvl;
            byDvl << out, swingOf(out);
            belief.covariance.topLeftCorner<2, 2>() +=
                byDvl * belief.covariance.block<2, 2>(DvlScale, DvlScale) * byDvl.transpose();
        }
        return belief;
    }

    void place(const Gaussian& belief) override {
        const std::vector<std::size_t> around = mapsWithin(1, belief.mean.head<2>());
        if (radius() > 0 && around.empty()) {
            openAt(belief);
            return;
        }
        enter(around.empty() ? 0 : around.front());
        Atlas::place(WorldView(active()).toMap(belief));
    }

    /// A fix says nothing of a local map's shape, so it corrects the anchor.
    void observe(const Observation& pair) override {
        if (activeIndex() == 0 || !pair.measures(North)) {
            Atlas::observe(pair);
            return;
        }
        const Gaussian vehicle = WorldView(active()).vehicle();
        Anchor& anchor = activeAnchor();
        const Eigen::Matrix<double, 2, 3> lever = leverFor(vehicle.mean.head<2>() - anchor.location.head<2>());
        const Eigen::Matrix2d spread =
            vehicle.covariance.topLeftCorner<2, 2>() + pair.information.topLeftCorner<2, 2>().inverse();
        const Eigen::Matrix<double, 3, 2> gain = anchor.covariance * lever.transpose() * spread.inverse();
        anchor.location += gain * (pair.centre.head<2>() - vehicle.mean.head<2>());
        anchor.covariance -= gain * spread * gain.transpose();
    }

    /// Good locations spread from map to map, including to those that the vehicle never came back to.
    [[nodiscard]] std::vector<Anchor> finalAnchors() const override {
        std::vector<Anchor> anchors = Atlas::finalAnchors();
        bool improves = true;
        for (int pass = 0; pass < kMostFinalPasses && std::exchange(improves, false); ++pass) {
            for (std::size_t own = 1; own < size(); ++own) {
                for (const std::size_t other : mapsWithin(kNeighbourly, (*this)[own].centre)) {
                    improves |= other != own &&
                                improve((*this)[own].map, anchors[own], WorldView((*this)[other].map, anchors[other]));
                }
            }
        }
        return anchors;
    }

    [[nodiscard]] std::unique_ptr<Atlas> clone() const override { return std::make_unique<LocalAtlas>(*this); }

private:
    [[nodiscard]] std::vector<Eigen::Vector2d> shape() const override {
        constexpr int kCorners = 48;
        std::vector<Eigen::Vector2d> circle;
        circle.reserve(kCorners);
        for (int corner = 0; corner < kCorners; ++corner) {
            const Angle way = degrees(360.0 * corner / kCorners);
            circle.emplace_back(way.cos(), way.sin());
        }
        return circle;
    }

    void moveOn(const Leg& leg, const SonarModel& sonar) override {
        hasCompass_ = leg.motion.yawWander.has_value();
        blur_ = sonar.variance().x();
        const bool isDue = !leg.sightings.empty() && ++looks_ % kLooksBetweenMatches == 0;
        if (isDue && activeIndex() > 0) {
            askNextNeighbour();
        }
        const Gaussian vehicle = WorldView(active()).vehicle();
        const double out = (vehicle.mean.head<2>() - active().centre).norm() / radius();
        if (out < kLeaving || (out < kGivingUp && !isDue)) {
            return;
        }
        std::vector<std::size_t> around = mapsWithin(1, vehicle.mean.head<2>());
        around.resize(std::min(around.size(), kMostMapsTried));
        const bool relocated = std::ranges::any_of(around, [&](std::size_t index) { return relocateInto(index); });
        if (!relocated && (around.empty() || out >= kGivingUp)) {
            openAt(vehicle);
        }
    }

    /// Oldest first.
    [[nodiscard]] std::vector<std::size_t> mapsWithin(double radii, const Eigen::Vector2d& point) const {
        std::vector<std::size_t> found;
        if (radius() == 0) {
            return found;
        }
        const Eigen::Vector2d corner = Eigen::Vector2d::Constant(radii * radius());
        const Cell low = cellOf(point - corner);
        const Cell high = cellOf(point + corner);
        for (std::int64_t row = low.first; row <= high.first; ++row) {
            const auto end = cells_.upper_bound({row, high.second});
            for (auto entry = cells_.lower_bound({row, low.second}); entry != end; ++entry) {
                if (((*this)[entry->second].centre - point).norm() < corner.x()) {
                    found.push_back(entry->second);
                }
            }
        }
        std::ranges::sort(found);
        return found;
    }

    /// Map location estimation. True if the anchor was replaced.
    bool improve(const FeatureMap& map, Anchor& anchor, const WorldView& other) const {
        // A smaller gain is not worth a jump in the position.
        constexpr double kWorthwhile = 0.95;
        const WorldView own(map, anchor);
        const std::optional<Mooring> mooring = moor(map, other, matchMaps(own, other, blur_), hasCompass_);
        if (!mooring || mooring->vagueness > kWorthwhile * own.vagueness()) {
            return false;
        }
        anchor = mooring->anchor;
        return true;
    }

    /// One at a time, so that the cost does not depend on how many there are.
    void askNextNeighbour() {
        std::vector<std::size_t> neighbours = mapsWithin(kNeighbourly, active().centre);
        std::erase(neighbours, activeIndex());
        if (!neighbours.empty()) {
            const std::size_t turn = looks_ / kLooksBetweenMatches % neighbours.size();
            improve(activeMap(), activeAnchor(), WorldView((*this)[neighbours[turn]]));
        }
    }

    bool relocateInto(std::size_t index) {
        const Submap& older = (*this)[index];
        const std::vector<Pairing> shared = matchMaps(WorldView(active()), WorldView(older), blur_);
        const WorldView inOwnAxes(older.map, {});
        std::optional<Mooring> mooring = moor(activeMap(), inOwnAxes, shared, hasCompass_);
        if (!mooring) {
            return false;
        }
        // The vehicle is placed from the root, so it tells the older map nothing of where that root is.
        mooring->anchor.covariance.setZero();
        const Gaussian vehicle = cautious(WorldView(activeMap(), mooring->anchor).vehicle(), hasCompass_);
        const Root root = inOwnAxes.rootOf(mooring->known);
        Eigen::Matrix<double, 3, 4> poseByRoot;
        poseByRoot << leverFor(vehicle.mean.head<2>() - root.pose.head<2>()) * root.byPoints, root.byPoints.row(2);
        const Eigen::Index first = FeatureMap::elementOf(mooring->known.front());
        const Eigen::Index last = FeatureMap::elementOf(mooring->known.back());

        enter(index);
        activeMap().filter().replaceVehicle(vehicle);
        activeMap().filter().tiePose({first, first + 1, last, last + 1}, poseByRoot);
        return true;
    }

    /// The new map's axes are the world's as they seem now, and the vehicle's uncertainty goes to its anchor.
    void openAt(const Gaussian& vehicle) {
        const Eigen::Vector2d position = vehicle.mean.head<2>();
        Anchor anchor{.fixedPoint = position, .location = {position.x(), position.y(), 0}};
        Gaussian local = vehicle;
        local.set(North, position.x(), 0);
        local.set(East, position.y(), 0);
        if (hasCompass_) {
            anchor.covariance.topLeftCorner<2, 2>() = vehicle.covariance.topLeftCorner<2, 2>();
        } else {
            const std::array pose{North, East, YawOffset};
            anchor.covariance = vehicle.covariance(pose, pose);
            local.set(YawOffset, vehicle.mean[YawOffset], 0);
        }
        cells_.emplace(cellOf(position), size());
        open({FeatureMap(local), anchor, position});
    }

    std::multimap<Cell, std::size_t> cells_{{{0, 0}, 0}};
    std::size_t looks_ = 0;
    bool hasCompass_ = true;
    double blur_ = 0;
};

} // namespace

std::unique_ptr<Atlas> makeLocalAtlas(const MapperStart& start) {
    return std::make_unique<LocalAtlas>(start);
}

} // namespace cenote::navigation
