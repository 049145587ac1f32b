#pragma once

#include <cmath>
#include <compare>
#include <numbers>

namespace cenote {

/// An angle that cannot be mistaken for one in the other unit.
class Angle {
public:
    constexpr Angle() = default;
    static constexpr Angle fromRadians(double value) { return Angle(value); }
    static constexpr Angle fromDegrees(double value) { return Angle(value * kRadiansPerDegree); }

    [[nodiscard]] constexpr double radians() const { return radians_; }
    [[nodiscard]] constexpr double degrees() const { return radians_ / kRadiansPerDegree; }
    [[nodiscard]] double sin() const { return std::sin(radians_); }
    [[nodiscard]] double cos() const { return std::cos(radians_); }

    /// The same direction, from -180 to 180 degrees.
    [[nodiscard]] Angle wrapped() const { return Angle(std::remainder(radians_, 2 * std::numbers::pi)); }

    /// The same direction as a compass shows it, from 0 up to 360.
    [[nodiscard]] double compassDegrees() const { return std::fmod(wrapped().degrees() + 360.0, 360.0); }

    constexpr auto operator<=>(const Angle&) const = default;
    constexpr Angle operator-() const { return Angle(-radians_); }
    constexpr Angle operator+(Angle other) const { return Angle(radians_ + other.radians_); }
    constexpr Angle operator-(Angle other) const { return Angle(radians_ - other.radians_); }
    constexpr Angle operator*(double factor) const { return Angle(radians_ * factor); }
    constexpr Angle& operator+=(Angle other) { return *this = *this + other; }

private:
    static constexpr double kRadiansPerDegree = std::numbers::pi / 180.0;

    explicit constexpr Angle(double value) : radians_(value) {}

    double radians_ = 0.0;
};

constexpr Angle degrees(double value) {
    return Angle::fromDegrees(value);
}

constexpr Angle radians(double value) {
    return Angle::fromRadians(value);
}

} // namespace cenote
