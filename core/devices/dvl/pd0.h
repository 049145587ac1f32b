#pragma once

#include "core/devices/wire/bytes.h"
#include "core/devices/wire/framer.h"
#include "core/dive/measurement.h"

/// Teledyne RDI's binary ensembles.
namespace cenote::devices::pd0 {

enum class Axes { Beam, Instrument, Ship, Earth };

inline constexpr I16 kInvalid = -32768;

/// What navigation needs of an ensemble, as the instrument gives it.
struct Ensemble {
    U32 number = 0;
    std::optional<Time> time; ///< On the instrument's clock, which has no time zone.
    Axes axes = Axes::Instrument;
    bool tiltsApplied = false;
    bool facesUp = false;
    bool convex = true;
    Angle beamAngle = degrees(30);
    Angle alignment; ///< Of beam 3, clockwise from the bow.
    bool hasCompass = false;
    bool hasPressure = false;
    U16 selfTest = 0;
    double soundSpeed = 1500;
    Attitude attitude;
    double pressure = 0; ///< Pascals above one atmosphere.
    bool hasBottomTrack = false;
    std::array<double, 4> ranges{};                                        ///< Vertical; 0 for none.
    std::array<I16, 4> velocities{kInvalid, kInvalid, kInvalid, kInvalid}; ///< Of the bottom, in mm/s.
};

Verdict examine(std::string_view bytes);

/// None if it lacks one of its two leaders.
std::optional<Ensemble> ensembleOf(std::string_view frame);

/// The instrument's own velocity in the same axes whichever the ensemble uses: forward is the bow by the instrument's
/// alignment, and down is where the transducers face.
dive::VelocityReading velocityOf(const Ensemble& ensemble);

} // namespace cenote::devices::pd0
