#include "core/formats/imports/device_log.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/devices/kinds.h"
#include "core/formats/clock_repair.h"
#include "core/foundation/text.h"

namespace cenote::formats {
namespace {

using Device = dive::VehicleProfile::Device;

constexpr std::size_t kRecordsPerReport = 2048;

std::vector<Device> entriesFor(std::string_view driver, const dive::VehicleProfile& vehicle) {
    std::vector<Device> entries;
    std::ranges::copy_if(vehicle.devices, std::back_inserter(entries),
                         [&](const Device& entry) { return folded(entry.driver) == driver; });
    return entries.empty() ? std::vector{Device{std::string(driver)}} : entries;
}

class ImportedSource final : public dive::Source {
public:
    ImportedSource(dive::Description description, Warnings warnings, LogPlayback playback)
        : description_(std::move(description)), warnings_(std::move(warnings)), playback_(std::move(playback)) {}

    [[nodiscard]] const dive::Description& description() const override { return description_; }
    [[nodiscard]] Warnings warnings() const override { return warnings_; }
    std::optional<dive::Measurement> next() override { return playback_.next(); }

private:
    dive::Description description_;
    Warnings warnings_;
    LogPlayback playback_;
};

} // namespace

DeviceLog::DeviceLog(LogRequest request, std::string_view driver, const LogSyntax& syntax)
    : request_(std::move(request)),
      syntax_(syntax),
      description_{request_.path.filename().string(), request_.vehicle.value_or(dive::VehicleProfile())} {
    const std::vector<Device> entries = entriesFor(driver, description_.vehicle);
    entry_ = entries.front();
    if (entries.size() > 1) {
        warn(fmt::format("is taken to be from the first of the profile's {} {} devices", entries.size(), driver));
    }
}

void DeviceLog::survey(const TimeOf& timeOf) {
    times_.clear();
    RecordReader records(request_.path, syntax_);
    std::optional<Time> latest;
    while (const auto record = records.next()) {
        if (const std::optional<Time> time = timeOf(*record)) {
            if (!latest) {
                std::ranges::fill(times_, *time);
            }
            latest = time;
        }
        if (times_.size() % kRecordsPerReport == 0) {
            report(records.share() / 2);
        }
        times_.push_back(latest.value_or(Time()));
    }
}

void DeviceLog::shiftTimes(Duration shift) {
    for (Time& time : times_) {
        time += shift;
    }
}

double DeviceLog::option(std::string_view key) const {
    Warnings toldWhenOpened;
    return configurationIn(description_.vehicle, toldWhenOpened).get(key);
}

void DeviceLog::assumeBeam(const dive::PencilBeam& beam, std::string_view how) {
    std::vector<dive::PencilBeam>& beams = description_.vehicle.beams;
    if (std::ranges::count(beams, beam.id, &dive::PencilBeam::id) == 0) {
        beams.push_back(beam);
        warn(
            fmt::format("no profile has a [[beam]] with id = {}, so it is taken to point {}, from the vehicle's centre",
                        static_cast<int>(beam.id), how));
    }
}

void DeviceLog::assumeSounder() {
    const dive::BeamId id{static_cast<int>(option("beam"))};
    assumeBeam({.id = id, .elevation = degrees(-90), .width = degrees(25), .maxRange = 100}, "straight down");
}

void DeviceLog::warn(std::string_view text) {
    warnings_.push_back(fmt::format("{}: {}", request_.path.string(), text));
}

std::unique_ptr<dive::Source> DeviceLog::open(Maker make) {
    description_.start = Time::max();
    if (!times_.empty()) {
        steadyClock();
        LogPlayback trial(request_.path, syntax_, times_, makeDriver(make, warnings_));
        readThrough(trial);
    }
    if (description_.start == Time::max()) {
        throw Error(fmt::format("{}: is a log of the {} driver's, but holds no measurement{}{}", request_.path.string(),
                                entry_.driver, warnings_.empty() ? "" : "\n", fmt::join(warnings_, "\n")));
    }
    Warnings toldAlready;
    LogPlayback playback(request_.path, syntax_, std::move(times_), makeDriver(make, toldAlready));
    return std::make_unique<ImportedSource>(description_, warnings_, std::move(playback));
}

devices::Configuration DeviceLog::configurationIn(const dive::VehicleProfile& vehicle, Warnings& warnings) const {
    try {
        return {devices::driverKindOf(entry_.driver), entry_, vehicle, warnings};
    } catch (const Error& error) {
        throw Error(
            fmt::format("{}: the profile's {} device: {}", request_.path.string(), entry_.driver, error.what()));
    }
}

std::unique_ptr<devices::Driver> DeviceLog::makeDriver(Maker make, Warnings& warnings) const {
    // A driver leaves a quantity to a better device, but here only the devices whose logs were given count.
    dive::VehicleProfile logged = description_.vehicle;
    logged.devices.clear();
    for (const std::string_view driver : request_.drivers) {
        logged.devices.push_back(entriesFor(driver, description_.vehicle).front());
    }
    return (make != nullptr ? make : devices::driverKindOf(entry_.driver).make)(configurationIn(logged, warnings));
}

void DeviceLog::steadyClock() {
    Time latest = times_.front();
    const auto isFarBehind = [&](Time time) { return (latest = std::max(latest, time)) - time > kSortWindow; };
    if (std::ranges::any_of(times_, isFarBehind)) {
        std::vector<TableTimes> tables{{request_.path.string(), std::move(times_)}};
        warn(repairClock(tables));
        times_ = std::move(tables.front().times);
    }
    // Packets span records, so these cannot be sorted. One that is a little early takes the time of the one before.
    for (std::size_t index = 1; index < times_.size(); ++index) {
        times_[index] = std::max(times_[index], times_[index - 1]);
    }
}

void DeviceLog::readThrough(LogPlayback& playback) {
    Duration longestGap{};
    for (std::size_t count = 0; const auto measurement = playback.next(); ++count) {
        if (count % kRecordsPerReport == 0) {
            report((1 + playback.share()) / 2);
        }
        longestGap = count == 0 ? Duration() : std::max(longestGap, measurement->time - description_.end);
        description_.start = std::min(description_.start, measurement->time);
        description_.end = measurement->time;
    }
    for (const std::string& finding : playback.findings()) {
        warn(finding);
    }
    if (longestGap > std::chrono::minutes(1)) {
        warn(fmt::format("has a gap of {:.0f} s; if the clock was set forwards, the times after it are late",
                         toSeconds(longestGap)));
    }
}

void DeviceLog::report(double share) const {
    if (request_.progress) {
        request_.progress(share);
    }
}

} // namespace cenote::formats
