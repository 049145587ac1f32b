#pragma once

#include <deque>

#include "core/devices/driver.h"
#include "core/formats/imports/record_reader.h"

namespace cenote::formats {

/// Gives a log's records to a driver, each at its time. The driver is never opened, so it sends nothing.
class LogPlayback {
public:
    /// There must be a time for each record, and at least one.
    LogPlayback(const std::filesystem::path& path, const LogSyntax& syntax, std::vector<Time> times,
                std::unique_ptr<devices::Driver> driver);

    std::optional<dive::Measurement> next();

    [[nodiscard]] double share() const { return records_.share(); }

    /// The driver's alarms and its notes on the set-up, each once, and then one summary of any damage.
    [[nodiscard]] Warnings findings() const;

private:
    void decodeRecord();

    RecordReader records_;
    LogSyntax syntax_;
    std::vector<Time> times_;
    std::unique_ptr<devices::Driver> driver_;
    std::size_t played_ = 0;
    bool ended_ = false;
    std::deque<dive::Measurement> waiting_;
    Warnings notices_;
};

} // namespace cenote::formats
