#pragma once

#include <Eigen/Core>

namespace cenote {

struct WorldFrame;  ///< North, east, down, from the dive's local origin.
struct BodyFrame;   ///< Forward, starboard, down, from the vehicle's centre.
struct SensorFrame; ///< Forward, starboard, down, as one sensor sees them.

/// A point or direction that knows its frame. Passing or adding it in another frame does not compile.
template <class Frame>
struct Vector : Eigen::Vector3d {
    Vector() : Eigen::Vector3d(0.0, 0.0, 0.0) {}
    Vector(double first, double second, double down) : Eigen::Vector3d(first, second, down) {}

    template <class Expression>
    explicit Vector(const Eigen::MatrixBase<Expression>& plain) : Eigen::Vector3d(plain) {}

    [[nodiscard]] const Eigen::Vector3d& plain() const { return *this; }

    Vector operator+(const Vector& other) const { return Vector(plain() + other.plain()); }
    Vector operator-(const Vector& other) const { return Vector(plain() - other.plain()); }
    Vector operator-() const { return Vector(-plain()); }
    Vector operator*(double factor) const { return Vector(plain() * factor); }
    Vector operator/(double divisor) const { return Vector(plain() / divisor); }
    Vector& operator+=(const Vector& other) { return *this = *this + other; }
};

using WorldVector = Vector<WorldFrame>;
using BodyVector = Vector<BodyFrame>;
using SensorVector = Vector<SensorFrame>;

/// Turns vectors of the frame `From` into the frame `To`.
template <class To, class From>
struct Rotation {
    Eigen::Matrix3d matrix = Eigen::Matrix3d::Identity();

    Vector<To> operator*(const Vector<From>& vector) const { return Vector<To>(matrix * vector.plain()); }
    [[nodiscard]] Rotation<From, To> inverse() const { return {matrix.transpose()}; }
};

} // namespace cenote
