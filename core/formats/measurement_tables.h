#pragma once

#include <span>

#include "core/dive/measurement.h"
#include "core/formats/table_reader.h"
#include "core/formats/table_writer.h"

namespace cenote::formats {

/// How one kind of reading is kept in a dive folder. Column 0 is the time.
struct MeasurementTable {
    TableLayout layout;
    dive::Reading (*read)(TableReader& row);
    bool (*holds)(const dive::Reading& reading);
    void (*write)(TableWriter& table, const dive::Measurement& measurement);
};

/// In the order in which measurements of the same time are played: navigation before sonar.
std::span<const MeasurementTable> measurementTables();

const MeasurementTable& tableFor(const dive::Reading& reading);

} // namespace cenote::formats
