#pragma once

#include "core/dive/measurement.h"

namespace cenote::formats {

/// The measurements of one of a dive's files, in time order.
class MeasurementStream {
public:
    virtual ~MeasurementStream() = default;

    /// Null at the end. Valid until pop().
    virtual const dive::Measurement* peek() = 0;
    virtual dive::Measurement pop() = 0;
};

} // namespace cenote::formats
