#include "render/layers/layers.h"

namespace cenote::render {

Sketch sketchMountings(const Shot& shot, const Extent& /*extent*/) {
    Sketch sketch{.dotSize = 7, .lineWidth = 2};
    const dive::VehicleProfile& vehicle = *shot.content.vehicle;
    const Pose& pose = shot.content.snapshot->estimate.pose;
    const double reach = mountingsReach(vehicle);
    const auto bodyAxis = [&](int axis) { return pose.rotation() * BodyVector(Eigen::Vector3d::Unit(axis % 3)); };

    const QColor hull = shot.look.colourOf(Layer::Mountings);
    for (int axis = 0; axis < 3; ++axis) {
        sketch.ring(pose.position, bodyAxis(axis) * vehicle.hullRadius, bodyAxis(axis + 1) * vehicle.hullRadius,
                    faded(hull, axis == 0 ? 0.8 : 0.3));
    }
    const auto onDeck = [&](double forward, double starboard) {
        return pose.toWorld(BodyVector(forward, starboard, 0) * vehicle.hullRadius);
    };
    const QColor bow = shot.look.colourOf(Layer::Vehicle);
    for (const double side : {-0.65, 0.65}) {
        sketch.triangle({onDeck(1, 0), onDeck(-0.75, side), onDeck(-0.4, 0)}, faded(bow, 0.16));
        sketch.line(onDeck(1, 0), onDeck(-0.75, side), bow);
        sketch.line(onDeck(-0.4, 0), onDeck(-0.75, side), bow);
    }
    for (const dive::PencilBeam& beam : vehicle.beams) {
        sketch.line(pose.toWorld(beam.position), pose.toWorld(beam.position + beam.direction() * (0.2 * reach)),
                    faded(shot.look.colourOf(Layer::Beams), 0.45));
    }
    for (const dive::Thruster& thruster : vehicle.thrusters) {
        const QColor colour = shot.look.colourOf(Layer::Estimated);
        sketch.dot(pose.toWorld(thruster.position), colour);
        sketch.line(pose.toWorld(thruster.position),
                    pose.toWorld(thruster.position + thruster.direction * (0.3 * reach)), colour);
    }
    for (const dive::MountedSensor& sensor : dive::mountedSensors()) {
        const Mounting& mounting = vehicle.*sensor.mounting;
        const WorldVector place = pose.toWorld(mounting.position);
        sketch.dot(place, shot.look.colourOf(Layer::Truth));
        for (int axis = 0; axis < 3; ++axis) {
            const BodyVector tip = mounting.rotation() * SensorVector(Eigen::Vector3d::Unit(axis) * 0.35 * reach);
            sketch.line(place, pose.toWorld(mounting.position + tip), kAxisColours.at(axis));
        }
    }
    return sketch;
}

} // namespace cenote::render
