#include "core/formats/logs/merged_source.h"

#include <algorithm>
#include <utility>

namespace cenote::formats {
namespace {

void addMissing(dive::VehicleProfile& vehicle, const dive::VehicleProfile& other) {
    for (const dive::PencilBeam& beam : other.beams) {
        if (std::ranges::find(vehicle.beams, beam.id, &dive::PencilBeam::id) == vehicle.beams.end()) {
            vehicle.beams.push_back(beam);
        }
    }
    if (!vehicle.start.origin) {
        vehicle.start.origin = other.start.origin;
    }
}

class MergedSource final : public dive::Source {
public:
    MergedSource(std::vector<Log> logs, Warnings warnings) : logs_(std::move(logs)), warnings_(std::move(warnings)) {
        description_ = {{}, logs_.front().source->description().vehicle, Time::max(), Time::min()};
        for (const Log& log : logs_) {
            const dive::Description& part = log.source->description();
            description_.name += (description_.name.empty() ? "" : " + ") + part.name;
            description_.start = std::min(description_.start, part.start + log.shift);
            description_.end = std::max(description_.end, part.end + log.shift);
            addMissing(description_.vehicle, part.vehicle);
        }
        // At equal times, navigation comes before sonar.
        std::ranges::stable_sort(logs_, {}, &Log::sonarOnly);
        std::ranges::transform(logs_, std::back_inserter(heads_), pull);
    }

    [[nodiscard]] const dive::Description& description() const override { return description_; }

    std::optional<dive::Measurement> next() override {
        const auto earliest =
            std::ranges::min_element(heads_, {}, [](const auto& head) { return head ? head->time : Time::max(); });
        return *earliest ? std::exchange(*earliest, pull(logs_[earliest - heads_.begin()])) : std::nullopt;
    }

    /// Those that arise while playing go to the end, as callers expect.
    [[nodiscard]] Warnings warnings() const override {
        for (const Log& log : logs_) {
            for (const std::string& warning : log.source->warnings()) {
                if (std::ranges::find(warnings_, warning) == warnings_.end()) {
                    warnings_.push_back(warning);
                }
            }
        }
        return warnings_;
    }

    [[nodiscard]] std::vector<TimedPose> truth() const override {
        std::vector<TimedPose> all;
        for (const Log& log : logs_) {
            for (const TimedPose& pose : log.source->truth()) {
                all.push_back({pose.time + log.shift, pose.pose});
            }
        }
        std::ranges::stable_sort(all, {}, &TimedPose::time);
        return all;
    }

private:
    static std::optional<dive::Measurement> pull(const Log& log) {
        std::optional<dive::Measurement> measurement = log.source->next();
        if (measurement) {
            measurement->time += log.shift;
        }
        return measurement;
    }

    std::vector<Log> logs_;
    std::vector<std::optional<dive::Measurement>> heads_;
    dive::Description description_;
    mutable Warnings warnings_;
};

} // namespace

std::unique_ptr<dive::Source> mergeLogs(std::vector<Log> logs, Warnings warnings) {
    return std::make_unique<MergedSource>(std::move(logs), std::move(warnings));
}

} // namespace cenote::formats
