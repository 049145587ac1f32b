#pragma once

#include "core/formats/logs/log_formats.h"
#include "core/formats/mcap/reader.h"
#include "core/formats/recording/entry.h"

namespace cenote::formats::recording {

// NOLINTNEXTLINE(bugprone-exception-escape): the variant's move has a throw that no alternative reaches
struct TimedRequest {
    Time time;
    Request request;
};

/// What it takes, besides the measurements and the profile, to navigate a dive just as it was navigated live.
struct Run {
    std::optional<Setup> setup;         ///< None if nobody navigated, as in a converted log.
    std::vector<TimedRequest> requests; ///< In time order.
    navigation::ParticleCounts counts;
};

/// Whether the file is an MCAP that Cenote wrote, of any version.
bool isRecording(const std::filesystem::path& path);

/// It claims every MCAP file, so that another program's is refused by name.
LogFormat logFormat();

/// A recording as a source, which holds a chunk or two in memory. The file is never changed.
class Recording final : public dive::Source {
public:
    /// Reads and checks all that is there. What is cut off or damaged becomes a warning. Throws an Error if the file
    /// is another program's or from a newer version, or has no measurement and never will.
    explicit Recording(const std::filesystem::path& path, mcap::OpenEnd openEnd = mcap::OpenEnd::CutOff,
                       const formats::Progress& progress = {});

    [[nodiscard]] const dive::Description& description() const override { return description_; }
    std::optional<dive::Measurement> next() override;
    [[nodiscard]] Warnings warnings() const override;
    [[nodiscard]] std::vector<TimedPose> truth() const override { return truth_; }

    /// In place of the recorded profile, whose beams are kept if this has none.
    void replaceVehicle(dive::VehicleProfile vehicle);

    [[nodiscard]] const Run& run() const { return run_; }
    [[nodiscard]] const History<navigation::Event>& events() const { return events_; }

    /// Whether a writer may yet add to it. Until then next() gives only what catchUp() has seen.
    [[nodiscard]] bool growing() const { return !scout_.ended(); }
    void catchUp(const formats::Progress& progress = {});

    /// While it grows: the time up to which nothing more will be added to the measurements or the run.
    [[nodiscard]] Time settledUntil() const { return settledUntil_; }

private:
    void readHead(const mcap::Properties& head);
    void note(Entry entry);
    void note(Time time, Request request);

    std::filesystem::path path_;
    mcap::Reader scout_; ///< Goes ahead, to count the measurements and keep the rest.
    mcap::Reader reader_;
    dive::Description description_;
    Run run_;
    std::vector<TimedPose> truth_;
    History<navigation::Event> events_;
    Time settledUntil_;
    std::size_t seen_ = 0;
    std::size_t given_ = 0;
    Time latest_ = Time::min();
    Warnings warnings_;
    std::size_t unreadable_ = 0;
    std::string firstUnreadable_;
};

} // namespace cenote::formats::recording
