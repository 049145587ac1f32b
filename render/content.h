#pragma once

#include <memory>

#include "core/dive/vehicle_profile.h"
#include "core/navigation/snapshot.h"
#include "render/look.h"

namespace cenote::render {

/// What there is to draw. Cheap to copy, and safe to read from any thread.
struct Content {
    /// Whether this kind of content can put anything in the layer.
    [[nodiscard]] bool has(Layer layer) const {
        switch (layer) {
        case Layer::Map:
        case Layer::Water:
        case Layer::Plan:
        case Layer::Grid:
        case Layer::Survey:
            return true;
        case Layer::Beams:
        case Layer::Particles:
            return vehicle != nullptr && !snapshot->mapsLandmarks();
        case Layer::Landmarks:
        case Layer::Associations:
            return snapshot->mapsLandmarks();
        case Layer::Submaps:
            return !snapshot->submaps.empty();
        case Layer::Truth:
            return truth && !truth->empty();
        case Layer::PreviousRun:
            return !previousRun.empty();
        default:
            return vehicle != nullptr;
        }
    }

    std::shared_ptr<const navigation::Snapshot> snapshot = std::make_shared<navigation::Snapshot>();
    std::shared_ptr<const dive::VehicleProfile> vehicle; ///< Null for a map without a dive.
    std::shared_ptr<const std::vector<TimedPose>> truth; ///< May be null.
    History<navigation::Estimate> previousRun;

    /// Whether the walls are a scanning sonar's thin slab, which has no near side to cut away.
    bool slab = false;
};

} // namespace cenote::render
