#pragma once

#include "core/survey/field.h"
#include "core/survey/site.h"

namespace cenote::survey {

/// The body of water that a map shows, as a smooth solid. Gaps between beams are closed, and the water reaches to the
/// middle of the wall's evidence. Where no wall was seen it ends where the beams did.
///
/// It is worked out on nodes two cells apart, or more in a very large map, so a pole thinner than that is lost.
class Cavity {
public:
    explicit Cavity(const map::EvidenceGrid& grid);

    /// Between nodes.
    [[nodiscard]] double spacing() const { return spacing_; }

    /// Round the lattice; empty if the map has no body of water.
    [[nodiscard]] Box bounds() const;
    [[nodiscard]] WorldVector placeOf(const Eigen::Vector3d& node) const {
        return first_ + WorldVector(node * spacing_);
    }

    /// Positive in the water. Near the boundary it is about the distance from it, in nodes.
    [[nodiscard]] const Field& wetness() const { return wetness_; }
    [[nodiscard]] float wetnessAt(const WorldVector& place) const { return wetness_.sample(nodeAt(place), -1); }

    /// The share of each node's cells that some beam crossed.
    [[nodiscard]] const Field& crossed() const { return crossed_; }

    /// What bounds the water at a place on its boundary.
    enum class Edge { Wall, Unseen, Surface };
    [[nodiscard]] Edge edgeAt(const WorldVector& place) const;

private:
    [[nodiscard]] Eigen::Vector3d nodeAt(const WorldVector& place) const { return (place - first_).plain() / spacing_; }

    /// Lays out the lattice and fills it. Returns how surely each node is water.
    Field gather(const map::EvidenceGrid& grid);

    /// Sets the wetness, moving the edge of the body to the crest of the echoes where there are any.
    void reachWalls(const Field& body);
    void meetSurface();

    double spacing_;
    WorldVector first_;
    bool belowSurface_ = true; ///< False for a map of a place on land, whose depths may be negative.
    Field crossed_;
    Field echoes_; ///< A node's worth, smoothed.
    Field wetness_;
};

} // namespace cenote::survey
