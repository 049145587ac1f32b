#pragma once

#include "core/dive/plan.h"
#include "core/simulation/world.h"

/// Worlds that are made from a seed. The same seed gives the same rock.
namespace cenote::simulation {

struct Site {
    World world;
    dive::Plan tour; ///< Empty, unless the way through depends on the seed.
    std::vector<WorldVector> targets;
    std::vector<WorldVector> transponders;
};

/// A square of open water, and how it is surveyed. fieldParameters() gives each field's meaning.
struct Field {
    enum class Path { Repeating, Alternating };

    double side = 900;
    int targets = 110;
    int transponders = 0;
    double spacing = 180;
    int laps = 3;
    Path path = Path::Repeating;
};

std::span<const dive::Parameter<Field>> fieldParameters();

/// Open water over a flat floor 25 m down, with targets on it at random. The tour mows the square from its south-west
/// corner, which is at north = east = 0, 10 m deep.
Site fieldSite(const Field& field, int seed);

/// Of 8.4 m radius and 11.6 m deep, whatever the seed.
Site tankSite(int seed);

/// A sinkhole about 110 m wide and 200 m deep, with a tunnel loop 8 to 10 m wide near its floor. The tour goes down,
/// round the loop and home.
Site caveSite(int seed);

/// A flooded pit about 180 by 120 m, with benches, and a floor some 25 m down.
Site quarrySite(int seed);

/// About 44 m across and 5 m deep, round an island. The water is open from 9 to 15 m from the middle.
Site pondSite(int seed);

} // namespace cenote::simulation
