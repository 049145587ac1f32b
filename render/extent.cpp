#include "render/extent.h"

#include "render/viewpoint.h"

namespace cenote::render {
namespace {

void addCorners(Extent& extent, const Eigen::AlignedBox3d& box) {
    for (int corner = 0; corner < 8; ++corner) {
        extent.outline.emplace_back(box.corner(static_cast<Eigen::AlignedBox3d::CornerType>(corner)));
    }
    extent.box.extend(box);
}

/// A box round the track that grows in steps, so that a camera fitted to it does not creep.
Eigen::AlignedBox3d roomToMove(const Content& content) {
    Eigen::AlignedBox3d box(content.snapshot->estimate.pose.position.plain());
    for (const navigation::Estimate& estimate : content.snapshot->track.all()) {
        box.extend(estimate.pose.position.plain());
    }
    const double step = roundStep(std::max(box.diagonal().norm() / 10, 1.0));
    return {((box.min() / step).array() - 0.5).floor() * step, ((box.max() / step).array() + 0.5).ceil() * step};
}

DepthRange roundedDepths(const Eigen::AlignedBox3d& box, double metresPerUnit) {
    const double step = roundStep(std::max(box.sizes().z(), 1.0) / metresPerUnit / 10) * metresPerUnit;
    const double shallowest = std::max(std::floor(box.min().z() / step) * step, 0.0);
    return {shallowest, std::max(std::ceil(box.max().z() / step) * step, shallowest + step)};
}

} // namespace

Extent measureExtent(const Content& content, const Look& look, const std::vector<Eigen::AlignedBox3d>& walls) {
    Extent extent;
    for (const Eigen::AlignedBox3d& box : walls) {
        addCorners(extent, box);
    }
    if (content.vehicle && look.shows(Layer::Mountings)) {
        const Eigen::Vector3d reach = Eigen::Vector3d::Constant(mountingsReach(*content.vehicle));
        addCorners(extent, {-reach, reach});
    } else if (content.vehicle) {
        if (const Eigen::AlignedBox3d room = roomToMove(content); !extent.box.contains(room)) {
            addCorners(extent, room);
        }
    }
    if (!extent.box.isEmpty()) {
        extent.depths = roundedDepths(extent.box, look.metresPerUnit);
    }
    return extent;
}

double mountingsReach(const dive::VehicleProfile& vehicle) {
    double reach = std::max(vehicle.hullRadius, 0.1);
    for (const dive::MountedSensor& sensor : dive::mountedSensors()) {
        reach = std::max(reach, (vehicle.*sensor.mounting).position.norm());
    }
    return reach;
}

} // namespace cenote::render
