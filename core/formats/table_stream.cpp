#include "core/formats/table_stream.h"

#include <algorithm>

#include "core/formats/clock_repair.h"

namespace cenote::formats {
namespace {

/// Bounds the memory when the clock has stopped.
constexpr std::size_t kMostRowsAhead = 50'000;

} // namespace

TableStream::TableStream(const DiveFolder::Table& table, TimeShifts shifts)
    : kind_(table.kind), reader_(table.path, table.kind->layout), shifts_(std::move(shifts)) {}

const dive::Measurement* TableStream::peek() {
    while (!ended_ && sorted_.size() < kMostRowsAhead &&
           (sorted_.empty() || sorted_.back().time - sorted_.front().time < kSortWindow)) {
        readRow();
    }
    return sorted_.empty() ? nullptr : &sorted_.front();
}

dive::Measurement TableStream::pop() {
    dive::Measurement measurement = std::move(sorted_.front());
    sorted_.pop_front();
    return measurement;
}

void TableStream::readRow() {
    ended_ = !reader_.nextRow();
    if (ended_) {
        return;
    }
    if (const auto change = shifts_.find(row_++); change != shifts_.end()) {
        shift_ = change->second;
    }
    const Time time = timeAt(reader_.number(0)) + shift_;
    sorted_.insert(std::ranges::upper_bound(sorted_, time, {}, &dive::Measurement::time), {time, kind_->read(reader_)});
}

} // namespace cenote::formats
