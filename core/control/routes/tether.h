#pragma once

#include "core/control/routes/waters.h"

namespace cenote::control {

/// Reckons how much tether is out. It is taken to be taut across open water, and to bend where the vehicle was when
/// rock or unknown water came between it and the last bend. That is never shorter than a tether drawn tight on the
/// rock.
class Tether {
public:
    /// The first pose is at the reel.
    void follow(const Pose& pose, const Waters& waters);

    [[nodiscard]] double paidOut() const;

    /// How often the vehicle has turned clockwise since the start.
    [[nodiscard]] double turns() const { return twist_.degrees() / 360; }

private:
    std::vector<WorldVector> bends_; ///< The reel comes first.
    WorldVector checked_;            ///< Where the vehicle was when they were last looked at.
    Pose pose_;
    Angle twist_;
};

} // namespace cenote::control
