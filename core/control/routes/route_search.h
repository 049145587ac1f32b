#pragma once

#include <queue>
#include <unordered_map>

#include "core/control/routes/waters.h"

namespace cenote::control {

/// Looks for a way round mapped rock, by weighted A* on a lattice, and prefers the middle of a passage. It works a few
/// milliseconds at a time, so that the pilot never keeps the vehicle waiting for a demand.
class RouteSearch {
public:
    struct Rules {
        /// Through known water, within the vehicle's depths and those of the two ends.
        static Rules of(const dive::VehicleProfile& vehicle, const WorldVector& start, const WorldVector& goal);

        bool knownWaterOnly = true; ///< Otherwise unknown water is only dear.
        bool level = false;         ///< Search at the starting depth, for a vehicle that cannot see up or down.
        double shallowest = 0;
        double deepest = 0;
        std::vector<WorldVector> shunned; ///< Places where the vehicle was stopped, whatever the map says.
    };

    enum class State { Searching, Found, Failed };

    RouteSearch(Waters waters, const WorldVector& start, const WorldVector& goal, Rules rules);

    State proceed();

    /// Searches to the end without a pause, and gives the route if there is one.
    std::optional<std::vector<WorldVector>> finish();

    /// From the start to the goal, once found.
    [[nodiscard]] std::vector<WorldVector> route() const;

private:
    struct Node {
        double toll = 0; ///< The cost of a metre here; infinite where the way is blocked.
        double cost = std::numeric_limits<double>::infinity();
        map::Cell parent;
        bool settled = false;
    };

    struct Hash {
        std::size_t operator()(map::Cell cell) const;
    };

    using Candidate = std::pair<double, map::Cell>;

    [[nodiscard]] WorldVector placeOf(map::Cell cell) const;
    [[nodiscard]] double leftFrom(const WorldVector& place) const;
    [[nodiscard]] double tollAt(const WorldVector& place) const;
    void expand(map::Cell cell, double cost);

    Waters waters_;
    WorldVector start_;
    WorldVector goal_;
    Rules rules_;
    std::unordered_map<map::Cell, Node, Hash> nodes_;
    std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> open_;
    map::Cell last_;
};

} // namespace cenote::control
