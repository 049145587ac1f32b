#pragma once

#include <array>

#include <Eigen/Core>

#include "core/foundation/random.h"

namespace cenote::simulation {

/// Smooth random bumps in space, from -1 to 1 and about one unit across: value noise on a lattice.
class Relief {
public:
    explicit Relief(Random& random);

    [[nodiscard]] double at(const Eigen::Vector3d& point) const;

private:
    static constexpr unsigned kIndexBits = 12;

    std::array<float, 1U << kIndexBits> heights_{};
};

} // namespace cenote::simulation
