#pragma once

#include <optional>

#include "core/dive/vehicle_profile.h"
#include "core/navigation/sonar/reverberation.h"

namespace cenote::navigation {

/// Whether a scanning sonar whose axis points this way, as a unit vector's downward part, sweeps the level.
bool sweepsLevel(double axisDown);

/// Finds the wall in each beam of a scanning sonar, at once, and without a map or a position.
///
/// The wall is the nearest strong echo that runs on from the beams before. Speckle and fish do not run on, and
/// multipath ghosts lie beyond the wall that made them. So a wall's first two beams give nothing.
class EchoPicker {
public:
    explicit EchoPicker(const dive::VehicleProfile& vehicle);

    /// Takes every reading in order: depth and altitude tell where the surface and the bottom will be heard.
    /// If the reading is a beam that met a wall, gives the range along its axis, which on an oblique wall is further
    /// than the echo's start.
    std::optional<double> take(const dive::Reading& reading);

private:
    /// An echo, and for how many beams in a row it has been heard.
    struct Trace {
        Echo echo;
        int beams = 1;
        bool missed = false; ///< It was not in the latest beam.
    };

    std::optional<double> pick(const dive::ScanReading& scan);
    void follow(const std::vector<Echo>& echoes, double binLength, Angle turned);
    double axisRangeOf(const Echo& echo);
    [[nodiscard]] bool isSurfaceOrBottom(const Echo& echo) const;

    bool level_;
    double sonarDown_;
    double dvlDown_;
    std::optional<double> toSurface_;
    std::optional<double> toBottom_;

    std::optional<Angle> angle_;
    Reverberation reverberation_;
    std::vector<Trace> traces_;
    std::deque<double> lengths_; ///< Of the latest echoes picked.
};

} // namespace cenote::navigation
