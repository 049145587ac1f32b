#include "render/extent.h"

#include "core/foundation/round_step.h"

namespace cenote::render {
namespace {

void addCorners(Extent& extent, const Eigen::AlignedBox3d& box) {
    for (int corner = 0; corner < 8; ++corner) {
        extent.outline.emplace_back(box.corner(static_cast<Eigen::AlignedBox3d::CornerType>(corner)));
    }
    extent.box.extend(box);
}

/// Adds the cubes that the track passes through. They change only now and then, so a camera fitted to them does not
/// creep.
void addTrack(Extent& extent, const navigation::Snapshot& snapshot) {
    std::vector<navigation::Estimate> track = snapshot.track.all();
    track.push_back(snapshot.estimate);
    Eigen::AlignedBox3d whole = extent.box;
    for (const navigation::Estimate& estimate : track) {
        whole.extend(estimate.pose.position.plain());
    }
    const double step = roundStep(std::max(whole.diagonal().norm() / 25, 1.0));
    Eigen::AlignedBox3d cube;
    for (const navigation::Estimate& estimate : track) {
        if (!cube.contains(estimate.pose.position.plain())) {
            const Eigen::Array3d middle = (estimate.pose.position.plain() / step).array().round() * step;
            cube = {middle - step, middle + step};
            addCorners(extent, cube);
        }
    }
}

/// Rounded outwards, so that the camera does not follow each correction.
void addLandmarks(Extent& extent, const navigation::Snapshot& snapshot) {
    Eigen::AlignedBox3d box;
    for (const navigation::Landmark& landmark : snapshot.landmarks) {
        if (landmark.kind != navigation::Landmark::Kind::Tentative && !landmark.mirror) {
            box.extend(landmark.position.plain());
        }
    }
    if (!box.isEmpty()) {
        const double step = roundStep(std::max(box.diagonal().norm() / 25, 1.0));
        addCorners(extent, {Eigen::Vector3d((box.min() / step).array().floor() * step),
                            Eigen::Vector3d((box.max() / step).array().ceil() * step)});
    }
}

/// Until there are walls, the echoes tell how large the scene will be.
void addEchoes(Extent& extent, const navigation::Snapshot& snapshot) {
    for (const navigation::BeamView& beam : snapshot.beams) {
        if (beam.id && beam.outcome == navigation::BeamView::Outcome::Wall) {
            addCorners(extent, Eigen::AlignedBox3d((beam.origin + beam.direction * beam.range).plain()));
        }
    }
}

DepthRange roundedDepths(const Eigen::AlignedBox3d& box, double metresPerUnit) {
    const double step = roundStep(std::max(box.sizes().z(), 1.0) / metresPerUnit / 10) * metresPerUnit;
    const double shallowest = std::max(std::floor(box.min().z() / step) * step, 0.0);
    return {shallowest, std::max(std::ceil(box.max().z() / step) * step, shallowest + step)};
}

} // namespace

double reachOf(const Extent& extent, const Viewpoint& view) {
    return extent.box.isEmpty() ? 0 : (extent.box.center() - view.target).norm() + 2 * extent.box.diagonal().norm();
}

WorldVector drawingEye(const Extent& extent, const Viewpoint& view) {
    return view.eye() - view.forward() * (view.parallel ? reachOf(extent, view) : 0);
}

Extent measureExtent(const Content& content, const Look& look, const std::vector<Eigen::AlignedBox3d>& walls) {
    Extent extent;
    for (const Eigen::AlignedBox3d& box : walls) {
        addCorners(extent, box);
    }
    const Eigen::AlignedBox3d rock = extent.box;
    if (content.vehicle && look.shows(Layer::Mountings)) {
        const Eigen::Vector3d reach = Eigen::Vector3d::Constant(mountingsReach(*content.vehicle));
        addCorners(extent, {-reach, reach});
    } else if (content.vehicle) {
        if (walls.empty()) {
            addEchoes(extent, *content.snapshot);
        }
        addLandmarks(extent, *content.snapshot);
        addTrack(extent, *content.snapshot);
    }
    if (!extent.box.isEmpty()) {
        extent.depths = roundedDepths(rock.isEmpty() ? extent.box : rock, look.metresPerUnit);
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
