#include "core/formats/folder_source.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/formats/beam_table.h"
#include "core/formats/contact_stream.h"
#include "core/formats/dive_check.h"
#include "core/formats/profile_file.h"
#include "core/formats/track_table.h"

namespace cenote::formats {
namespace {

/// Beyond this, a silence of every sensor is more likely a clock that was set forwards.
constexpr Duration kLongestSilence = std::chrono::minutes(1);

class FolderSource final : public dive::Source {
public:
    FolderSource(dive::Description description, CheckedDive dive)
        : description_(std::move(description)),
          warnings_(std::move(dive.warnings)),
          truth_(std::move(dive.truth)),
          latest_(description_.start) {
        std::ranges::stable_sort(truth_, {}, &TimedPose::time);
        std::ranges::stable_sort(dive.tables, {}, [](const CheckedTable& checked) { return checked.table.kind; });
        for (CheckedTable& checked : dive.tables) {
            streams_.push_back(std::make_unique<TableStream>(checked.table, std::move(checked.shifts)));
        }
    }

    /// Takes its true targets, and finds the contacts in its sound unless it has a table of them.
    void addExtras(const DiveFolder& folder) {
        if (folder.trueTargets) {
            std::ranges::copy(readTargets(*folder.trueTargets), std::back_inserter(trueTargets_));
        }
        sound_ = sound_ ? sound_ : folder.sound;
        const MeasurementTable* contacts = &tableFor(dive::ContactReading());
        if (!folder.sound || std::ranges::count(folder.tables, contacts, &DiveFolder::Table::kind) > 0) {
            return;
        }
        auto stream = std::make_unique<ContactStream>(*folder.sound, description_.vehicle.assumedSoundSpeed);
        const std::vector<Time>& times = stream->pingTimes();
        if (times.empty() || times.front() > description_.end || times.back() < description_.start) {
            throw Error(fmt::format("{}: has no ping within the times of the other tables, {} to {} s",
                                    folder.sound->pings.string(), toSeconds(description_.start),
                                    toSeconds(description_.end)));
        }
        latest_ = description_.start = std::min(description_.start, times.front());
        description_.end = std::max(description_.end, times.back());
        description_.kinds->add(dive::ContactReading());
        streams_.push_back(std::move(stream));
    }

    [[nodiscard]] const dive::Description& description() const override { return description_; }
    [[nodiscard]] Warnings warnings() const override { return warnings_; }
    [[nodiscard]] std::vector<TimedPose> truth() const override { return truth_; }
    [[nodiscard]] std::vector<WorldVector> trueTargets() const override { return trueTargets_; }

    [[nodiscard]] std::optional<dive::Soundtrack> soundtrack() const override {
        return sound_ ? std::optional(readSound(*sound_).track) : std::nullopt;
    }

    std::optional<dive::Measurement> next() override {
        MeasurementStream* earliest = nullptr;
        Time time = Time::max();
        for (const auto& stream : streams_) {
            if (const dive::Measurement* head = stream->peek(); head && head->time < time) {
                earliest = stream.get();
                time = head->time;
            }
        }
        if (earliest == nullptr) {
            return std::nullopt;
        }
        if (time - latest_ > kLongestSilence && !std::exchange(silenceTold_, true)) {
            warnings_.push_back(
                fmt::format("there are no measurements for {} s after {} s; if the clock was set "
                            "forwards, the times after that are late",
                            toSeconds(time - latest_), toSeconds(latest_)));
        }
        latest_ = std::max(latest_, time);
        return dive::Measurement{latest_, earliest->pop().reading};
    }

private:
    dive::Description description_;
    Warnings warnings_;
    std::vector<TimedPose> truth_;
    std::vector<WorldVector> trueTargets_;
    std::optional<SoundFiles> sound_;
    std::vector<std::unique_ptr<MeasurementStream>> streams_;
    Time latest_;
    bool silenceTold_ = false;
};

dive::VehicleProfile vehicleOf(const std::vector<DiveFolder>& folders,
                               const std::optional<std::filesystem::path>& given, Warnings& warnings) {
    std::optional<std::filesystem::path> chosen = given;
    for (const DiveFolder& folder : folders) {
        if (!chosen) {
            chosen = folder.profile;
        } else if (folder.profile && !given) {
            warnings.push_back(
                fmt::format("{}: is not used; the profile is {}", folder.profile->string(), chosen->string()));
        }
    }
    dive::VehicleProfile vehicle = chosen ? readProfile(*chosen, warnings) : dive::VehicleProfile();
    for (const DiveFolder& folder : folders) {
        if (folder.beams) {
            readBeams(*folder.beams, vehicle.beams);
        }
    }
    return vehicle;
}

void warnOfSeparateClocks(CheckedDive& dive) {
    const CheckedTable& main = *std::ranges::max_element(dive.tables, {}, &CheckedTable::rows);
    for (const CheckedTable& checked : dive.tables) {
        const auto meets = [&](const CheckedTable& other) {
            return other.table.kind != checked.table.kind && other.start <= checked.end + kLongestSilence &&
                   checked.start <= other.end + kLongestSilence;
        };
        if (checked.table.kind != main.table.kind && std::ranges::none_of(dive.tables, meets)) {
            dive.warnings.push_back(fmt::format(
                "{}: its times, {} to {} s, do not overlap those of the other tables, such as {} to {} s; all must use "
                "one clock",
                checked.table.path.string(), toSeconds(checked.start), toSeconds(checked.end), toSeconds(main.start),
                toSeconds(main.end)));
        }
    }
}

template <class Item>
void appendTo(std::vector<Item>& all, const std::vector<Item>& more) {
    all.insert(all.end(), more.begin(), more.end());
}

} // namespace

std::unique_ptr<dive::Source> openFolders(const std::vector<std::filesystem::path>& folders,
                                          const std::optional<std::filesystem::path>& vehicle,
                                          const Progress& progress) {
    const std::vector<DiveFolder> listed(folders.begin(), folders.end());
    CheckedDive whole;
    dive::Description description{.vehicle = vehicleOf(listed, vehicle, whole.warnings)};
    for (std::size_t index = 0; index < listed.size(); ++index) {
        const auto report = [&](double share) {
            if (progress) {
                progress((static_cast<double>(index) + share) / static_cast<double>(listed.size()));
            }
        };
        const CheckedDive part = checkDive(listed[index], description.vehicle.beams, report);
        if (listed[index].files.empty() ||
            (whole.tables.empty() && part.tables.empty() && index + 1 == listed.size())) {
            throw Error(
                fmt::format("{}: holds no measurements; a dive has rows in tables such as attitude.csv, "
                            "velocity.csv, ranges.csv or scans.csv",
                            folders[index].string()));
        }
        appendTo(whole.tables, part.tables);
        appendTo(whole.truth, part.truth);
        appendTo(whole.warnings, part.warnings);
        description.name += (index == 0 ? "" : " + ") + listed[index].name;
        report(1);
    }
    description.start = std::ranges::min_element(whole.tables, {}, &CheckedTable::start)->start;
    description.end = std::ranges::max_element(whole.tables, {}, &CheckedTable::end)->end;
    description.kinds.emplace();
    for (const CheckedTable& checked : whole.tables) {
        description.kinds->add(checked.kinds);
    }
    warnOfSeparateClocks(whole);
    auto source = std::make_unique<FolderSource>(std::move(description), std::move(whole));
    for (const DiveFolder& folder : listed) {
        source->addExtras(folder);
    }
    return source;
}

} // namespace cenote::formats
