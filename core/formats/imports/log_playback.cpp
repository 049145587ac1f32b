#include "core/formats/imports/log_playback.h"

#include <algorithm>

#include <fmt/format.h>

namespace cenote::formats {

LogPlayback::LogPlayback(const std::filesystem::path& path, const LogSyntax& syntax, std::vector<Time> times,
                         std::unique_ptr<devices::Driver> driver)
    : records_(path, syntax), syntax_(syntax), times_(std::move(times)), driver_(std::move(driver)) {}

std::optional<dive::Measurement> LogPlayback::next() {
    while (waiting_.empty() && !ended_) {
        decodeRecord();
    }
    if (waiting_.empty()) {
        return std::nullopt;
    }
    dive::Measurement measurement = std::move(waiting_.front());
    waiting_.pop_front();
    return measurement;
}

void LogPlayback::decodeRecord() {
    using devices::Notice;
    // A log that is still being written has grown since it was surveyed.
    if (const auto record = records_.next(); record && played_ < times_.size()) {
        driver_->receive(syntax_.messageOf(*record), times_[played_++]);
    } else {
        driver_->closed(times_.back());
        ended_ = true;
    }
    devices::Output output = driver_->take();
    std::ranges::move(output.measurements, std::back_inserter(waiting_));
    for (const Notice& notice : output.notices) {
        const bool matters = notice.kind == Notice::Kind::Alarm || notice.topic == Notice::kSetupTopic;
        if (matters && std::ranges::count(notices_, notice.text) == 0) {
            notices_.push_back(notice.text);
        }
    }
}

Warnings LogPlayback::findings() const {
    const devices::Counters& counters = driver_->counters();
    const std::uint64_t damaged = records_.framer().damaged() + counters.errors;
    const std::uint64_t junk = records_.framer().junkBytes() + counters.junkBytes;
    Warnings all = notices_;
    if (damaged + junk > 0) {
        all.push_back(
            fmt::format("parts were skipped (damaged messages: {}; bytes outside whole messages: {}; whole "
                        "messages with nothing to use: {} of {})",
                        damaged, junk, counters.skipped, counters.messages));
    }
    return all;
}

} // namespace cenote::formats
