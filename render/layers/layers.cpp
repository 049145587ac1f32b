#include "render/layers/layers.h"

namespace cenote::render {

std::span<const SketchedLayer> sketchedLayers() {
    static constexpr auto kLayers = std::to_array<SketchedLayer>({
        {Layer::Truth, Stratum::AmongWalls, sketchTrueTrack},
        {Layer::PreviousRun, Stratum::AmongWalls, sketchPreviousRun},
        {Layer::DeadReckoned, Stratum::AmongWalls, sketchDeadReckonedTrack},
        {Layer::Estimated, Stratum::AmongWalls, sketchEstimatedTrack},
        {Layer::Beams, Stratum::AmongWalls, sketchBeams},
        {Layer::Landmarks, Stratum::OverWalls, sketchLandmarks},
        {Layer::Associations, Stratum::AmongWalls, sketchAssociations},
        {Layer::Submaps, Stratum::AmongWalls, sketchSubmaps},
        {Layer::Submaps, Stratum::OverWalls, sketchActiveSubmap},
        {Layer::Grid, Stratum::AmongWalls, sketchGrid},
        {Layer::Estimated, Stratum::OverWalls, sketchHiddenTrack},
        {Layer::Survey, Stratum::OverWalls,
         [](const Shot& shot, const Extent&) { return shot.look.surveyMarks ? *shot.look.surveyMarks : Sketch(); }},
        {Layer::Vehicle, Stratum::OverWalls, sketchVehicle},
        {Layer::Particles, Stratum::Topmost, sketchParticles},
        {Layer::Mountings, Stratum::Topmost, sketchMountings},
    });
    return kLayers;
}

} // namespace cenote::render
