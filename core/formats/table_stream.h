#pragma once

#include <deque>
#include <map>

#include "core/formats/dive_folder.h"
#include "core/formats/measurement_stream.h"

namespace cenote::formats {

/// What to add to a table's times, from each row on.
using TimeShifts = std::map<std::size_t, Duration>;

/// One table's measurements in time order, read a second ahead so that rows a little out of order can be sorted.
class TableStream final : public MeasurementStream {
public:
    TableStream(const DiveFolder::Table& table, TimeShifts shifts);

    const dive::Measurement* peek() override;
    dive::Measurement pop() override;

private:
    void readRow();

    const MeasurementTable* kind_;
    TableReader reader_;
    TimeShifts shifts_;
    Duration shift_{};
    std::size_t row_ = 0;
    bool ended_ = false;
    std::deque<dive::Measurement> sorted_;
};

} // namespace cenote::formats
