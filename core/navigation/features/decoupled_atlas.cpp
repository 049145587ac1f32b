#include <map>

#include "core/navigation/features/atlas.h"

namespace cenote::navigation {
namespace {

/// How far past a submap's edge the vehicle goes before it leaves, in radii.
constexpr double kOverlap = 0.1;

/// Square submaps, all in the world's axes, that are not correlated with each other.
class DecoupledAtlas final : public Atlas {
public:
    enum class Passes { Single, Many };

    DecoupledAtlas(const MapperStart& start, Passes passes) : Atlas(start), passes_(passes) {}

    void place(const Gaussian& belief) override {
        if (radius() > 0) {
            const auto known = cells_.find(cellOf(belief.mean.head<2>()));
            if (known != cells_.end()) {
                enter(known->second);
            }
        }
        Atlas::place(belief);
    }

    [[nodiscard]] std::unique_ptr<Atlas> clone() const override { return std::make_unique<DecoupledAtlas>(*this); }

private:
    [[nodiscard]] std::vector<Eigen::Vector2d> shape() const override { return {{-1, -1}, {-1, 1}, {1, 1}, {1, -1}}; }

    void moveOn(const Leg& /*leg*/, const SonarModel& sonar) override {
        const Eigen::Vector2d position = activeMap().filter().mean().head<2>();
        if ((position - active().centre).lpNorm<Eigen::Infinity>() < (1 + kOverlap) * radius()) {
            return;
        }
        const auto [cell, isNew] = cells_.try_emplace(cellOf(position), size());
        if (isNew) {
            open({.map = activeMap().part(correspondenceFeatures(sonar.reach())), .centre = centreOf(cell->first)});
        } else {
            crossInto(cell->second);
        }
    }

    [[nodiscard]] std::vector<std::size_t> correspondenceFeatures(double reach) const {
        const FeatureMap& map = active().map;
        std::vector<std::size_t> near;
        for (std::size_t feature = 0; passes_ == Passes::Single && feature < map.size(); ++feature) {
            if ((map.placeOf(feature) - map.filter().mean().head<2>()).norm() < reach) {
                near.push_back(feature);
            }
        }
        return near;
    }

    void crossInto(std::size_t index) {
        Gaussian vehicle = activeMap().filter().vehicle();
        const bool updates = passes_ == Passes::Many && index > activeIndex();
        enter(index);
        JointGaussian& filter = activeMap().filter();
        if (updates) {
            // What the paper's vague prior and Kalman update come to.
            filter.replaceVehicle(vehicle, /*growth=*/2);
            return;
        }
        // The paper adds only the newcomer's covariance. But it is as far from this map's features as both maps err,
        // and a gate that allows for less misses them.
        const Covariance own = filter.vehicle().covariance;
        vehicle.covariance.topLeftCorner<2, 2>() += own.topLeftCorner<2, 2>();
        vehicle.covariance(YawOffset, YawOffset) += own(YawOffset, YawOffset);
        filter.relocateVehicle(vehicle);
    }

    Passes passes_;
    std::map<Cell, std::size_t> cells_{{{0, 0}, 0}};
};

} // namespace

std::unique_ptr<Atlas> makeSinglePassAtlas(const MapperStart& start) {
    return std::make_unique<DecoupledAtlas>(start, DecoupledAtlas::Passes::Single);
}

std::unique_ptr<Atlas> makeMultipassAtlas(const MapperStart& start) {
    return std::make_unique<DecoupledAtlas>(start, DecoupledAtlas::Passes::Many);
}

} // namespace cenote::navigation
