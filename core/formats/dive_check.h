#pragma once

#include <vector>

#include "core/dive/vehicle_profile.h"
#include "core/formats/progress.h"
#include "core/formats/table_stream.h"

namespace cenote::formats {

/// What reading a table through has shown. The times are those after the shifts.
struct CheckedTable {
    DiveFolder::Table table;
    TimeShifts shifts;
    std::size_t rows = 0;
    Time start = Time::max();
    Time end = Time::min();
    dive::ReadingKinds kinds;
};

struct CheckedDive {
    std::vector<CheckedTable> tables; ///< Those that have rows.
    std::vector<TimedPose> truth;
    Warnings warnings;
};

/// Reads every row of a dive folder, and works out how to mend its clock. Throws an Error at the first bad row.
CheckedDive checkDive(const DiveFolder& folder, const std::vector<dive::PencilBeam>& beams, const Progress& progress);

} // namespace cenote::formats
