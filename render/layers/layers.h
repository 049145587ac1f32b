#pragma once

#include <span>

#include "render/picture.h"
#include "render/sketch.h"

/// Everything in the scene but the map. A layer is one function and one line in sketchedLayers(), and is sketched only
/// if the content has it.
namespace cenote::render {

/// Each is drawn over the one before, except that walls can hide what is among them.
enum class Stratum { Walls, AmongWalls, OverWalls, Topmost };

struct SketchedLayer {
    Layer layer;
    Stratum stratum;
    Sketch (*sketch)(const Shot& shot, const Extent& extent);
};

std::span<const SketchedLayer> sketchedLayers();

Sketch sketchGrid(const Shot& shot, const Extent& extent);
Sketch sketchBeams(const Shot& shot, const Extent& extent);
Sketch sketchEstimatedTrack(const Shot& shot, const Extent& extent);
Sketch sketchHiddenTrack(const Shot& shot, const Extent& extent);
Sketch sketchDeadReckonedTrack(const Shot& shot, const Extent& extent);
Sketch sketchTrueTrack(const Shot& shot, const Extent& extent);
Sketch sketchPreviousRun(const Shot& shot, const Extent& extent);
Sketch sketchVehicle(const Shot& shot, const Extent& extent);
Sketch sketchParticles(const Shot& shot, const Extent& extent);
Sketch sketchLandmarks(const Shot& shot, const Extent& extent);
Sketch sketchAssociations(const Shot& shot, const Extent& extent);
Sketch sketchSubmaps(const Shot& shot, const Extent& extent);
Sketch sketchActiveSubmap(const Shot& shot, const Extent& extent);
Sketch sketchMountings(const Shot& shot, const Extent& extent);

/// The distance between the grid's lines.
double gridSpacing(const Shot& shot);

/// The colours of a sensor's forward, starboard and down axes.
inline constexpr std::array<QRgb, 3> kAxisColours{0xf0524f, 0x2fae5e, 0x3d8bfd};

} // namespace cenote::render
