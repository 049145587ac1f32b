#pragma once

namespace cenote::control {

/// The PI loop of one axis, with the observer that gives it a clean velocity. Units are those of the axis: metres and
/// newtons, or radians and newton metres.
///
/// The demand is eased into a reference, whose thrust is fed forward, so the PI terms meet only currents and
/// errors in the profile. With no measurement the observer runs on the profile alone, and the loop still steers.
class VelocityLoop {
public:
    /// `drag` is the force at unit speed, and `strongest` the most that the thrusters give on this axis.
    VelocityLoop(double inertia, double drag, double strongest);

    /// Each corrects the observer for the `seconds` since the last call. A lower `bandwidth`, in radians a second,
    /// lets less of the sensor's noise through.
    void seeVelocity(double velocity, double bandwidth, double seconds);
    void seePosition(double position, double bandwidth, double seconds);

    /// The force to ask for now.
    [[nodiscard]] double wanted(double demand) const;

    /// Moves on by `seconds`, under the force that the thrusters could give. The integral does not wind up while that
    /// is less than was wanted.
    void advance(double demand, double given, double seconds);

    /// Forgets the reference and the integral, as when the thrusters are off.
    void relax();

private:
    [[nodiscard]] double easing(double demand) const;
    [[nodiscard]] double dragAt(double velocity) const;

    double inertia_;
    double drag_;
    double hardest_; ///< The reference's greatest acceleration.

    double reference_ = 0;
    double integral_ = 0;

    bool placed_ = false;
    double position_ = 0;
    double velocity_ = 0;
    double disturbance_ = 0; ///< An acceleration.
};

} // namespace cenote::control
