#pragma once

#include "core/devices/parts/configuration.h"
#include "core/formats/imports/log_playback.h"
#include "core/formats/logs/log_formats.h"

namespace cenote::formats {

/// What one device said, to be decoded by its driver as if it were live. An importer finds each record's time, supplies
/// what the profile lacks, and then opens it. Only the times are kept in memory.
class DeviceLog {
public:
    using Maker = decltype(devices::DriverKind::make);
    using TimeOf = std::function<std::optional<Time>(std::string_view record)>;

    /// The driver gets the options of the profile's [[device]] of that kind, if there is one.
    DeviceLog(LogRequest request, std::string_view driver, const LogSyntax& syntax);

    /// Shows every record to `timeOf`, in turn. One that has no time takes that of the one before it.
    void survey(const TimeOf& timeOf);
    void shiftTimes(Duration shift);

    [[nodiscard]] double option(std::string_view key) const;

    /// Unless the profile gives the option.
    void assumeOption(const std::string& key, const std::string& value) { entry_.options.emplace(key, value); }

    /// Unless the profile has a beam of that id. `how` completes "is taken to point", in a warning.
    void assumeBeam(const dive::PencilBeam& beam, std::string_view how);

    /// The same for an echo sounder, whose driver has the option "beam".
    void assumeSounder();

    void warn(std::string_view text);

    /// Decodes all of it once, so that the source knows its times and warnings. Throws an Error if there is no
    /// measurement. `make` stands in for the driver if the log is not in the device's own protocol.
    std::unique_ptr<dive::Source> open(Maker make = nullptr);

private:
    /// `vehicle` must outlive the result.
    [[nodiscard]] devices::Configuration configurationIn(const dive::VehicleProfile& vehicle, Warnings& warnings) const;
    [[nodiscard]] std::unique_ptr<devices::Driver> makeDriver(Maker make, Warnings& warnings) const;
    void steadyClock();
    void readThrough(LogPlayback& playback);
    void report(double share) const;

    LogRequest request_;
    LogSyntax syntax_;
    dive::VehicleProfile::Device entry_;
    dive::Description description_;
    std::vector<Time> times_;
    Warnings warnings_;
};

} // namespace cenote::formats
