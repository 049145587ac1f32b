#pragma once

#include <QColor>
#include <bitset>
#include <memory>
#include <optional>

#include "core/navigation/snapshot.h"

namespace cenote::render {

enum class Layer {
    Map,
    Water,
    Vehicle,
    Beams,
    Particles,
    Landmarks,
    Associations,
    Submaps,
    Estimated,
    DeadReckoned,
    Truth,
    PreviousRun,
    Plan, ///< Painted over the picture, by the view.
    Grid,
    Survey,
    Mountings
};
inline constexpr std::size_t kLayerCount = 16;

enum class MapStyle { Surface, Voxels, Points };
enum class Colouring { Depth, Evidence };

struct DepthRange {
    double shallowest = 0;
    double deepest = 1;

    bool operator==(const DepthRange&) const = default;
};

/// Only what lies on the `kept` side of it is drawn.
struct CutPlane {
    WorldVector point;
    WorldVector kept; ///< A unit normal.

    bool operator==(const CutPlane&) const = default;
};

struct Sketch;

/// How the scene is drawn.
struct Look {
    MapStyle style = MapStyle::Surface;
    Colouring colouring = Colouring::Depth;
    bool cutaway = true;             ///< Leaves out the walls that are seen from their rock side.
    std::optional<DepthRange> slice; ///< The part of the map to draw.
    std::vector<CutPlane> cuts;      ///< Likewise; at most four.
    std::shared_ptr<const Sketch> surveyMarks;
    std::bitset<kLayerCount> hidden{1U << static_cast<unsigned>(Layer::Water) |
                                    1U << static_cast<unsigned>(Layer::Mountings)};
    bool daylight = false;
    double metresPerUnit = 1; ///< Grid lines and contours fall on round numbers of this unit.

    bool operator==(const Look&) const = default;

    [[nodiscard]] bool shows(Layer layer) const { return !hidden[static_cast<std::size_t>(layer)]; }
    void show(Layer layer, bool shown) { hidden[static_cast<std::size_t>(layer)] = !shown; }

    [[nodiscard]] QColor background() const;
    [[nodiscard]] QColor colourOf(Layer layer) const;

    /// Of the vehicle, when its position has this quality.
    [[nodiscard]] QColor colourOf(navigation::Quality quality) const;
};

} // namespace cenote::render
