#include "app/cli/results.h"

#include <fstream>

#include <fmt/format.h>

#include "app/cli/summary.h"
#include "core/formats/quantities.h"
#include "core/formats/site_file.h"
#include "core/formats/table_writer.h"
#include "core/formats/track_table.h"

namespace cenote::cli {
namespace {

constexpr const char* kMapName = "map.cmap";
constexpr const char* kLandmarksName = "features.csv";
constexpr const char* kSummaryName = "summary.json";

formats::TableLayout liveLayout() {
    using namespace formats::quantities;
    formats::TableLayout layout = formats::trackLayout("live");
    layout.columns.insert(layout.columns.end(), {{"sigma_north", length(0)},
                                                 {"sigma_east", length(0)},
                                                 {"correlation", fraction(-1)},
                                                 {"mode"},
                                                 {"particles", count()},
                                                 {"quality"}});
    return layout;
}

void writeLiveTrack(const std::filesystem::path& folder, const History<navigation::Estimate>& track) {
    // Short of 1, so that the ellipse can still be inverted after rounding.
    constexpr double kStrongestCorrelation = 0.9999;
    const formats::TableLayout layout = liveLayout();
    formats::TableWriter table(folder, layout);
    for (const navigation::Estimate& estimate : track.all()) {
        const auto& [position, attitude] = estimate.pose;
        const Eigen::Vector2d sigma = estimate.covariance.diagonal().cwiseMax(0).cwiseSqrt();
        const double correlation = sigma.prod() > 0 ? estimate.covariance(0, 1) / sigma.prod() : 0;
        table.writeRow({toSeconds(estimate.time), position.x(), position.y(), position.z(), attitude.roll.degrees(),
                        attitude.pitch.degrees(), attitude.yaw.compassDegrees(), sigma.x(), sigma.y(),
                        std::clamp(correlation, -kStrongestCorrelation, kStrongestCorrelation), nameOf(estimate.mode),
                        static_cast<double>(estimate.particles), nameOf(estimate.quality)});
    }
    table.commit();
}

void writeLandmarks(const std::filesystem::path& folder, const std::vector<navigation::Landmark>& landmarks) {
    using namespace formats::quantities;
    const formats::TableLayout layout{"features",
                                      {{"id", count()},
                                       {"north", length(-dive::kFarthest)},
                                       {"east", length(-dive::kFarthest)},
                                       {"sigma_north", length(0)},
                                       {"sigma_east", length(0)}}};
    formats::TableWriter table(folder, layout);
    for (const navigation::Landmark& landmark : landmarks) {
        const Eigen::Vector2d sigma = landmark.covariance.diagonal().cwiseMax(0).cwiseSqrt();
        table.writeRow(
            {static_cast<double>(landmark.id), landmark.position.x(), landmark.position.y(), sigma.x(), sigma.y()});
    }
    table.commit();
}

/// A dive's own table of sightings has the same name as a result.
bool holdsSightings(const std::filesystem::path& folder) {
    std::string header;
    return std::getline(std::ifstream(folder / kLandmarksName), header) && !header.starts_with("id,north,east");
}

} // namespace

void protectInputs(const std::filesystem::path& folder, const std::vector<std::filesystem::path>& inputs) {
    // Resolved first, since "new/../dive" names nothing until "new" has been made.
    std::error_code missing;
    const std::filesystem::path resolved = weakly_canonical(absolute(folder, missing), missing);
    for (const std::filesystem::path& input : inputs) {
        if (equivalent(resolved, input, missing)) {
            throw Error(fmt::format("{}: is an input; choose another folder for --out", input.string()));
        }
        for (const char* name : {"track.csv", "live.csv", kMapName, kLandmarksName, kSummaryName}) {
            if (equivalent(resolved / name, input, missing)) {
                throw Error(
                    fmt::format("{}: is an input, and the new {} would replace it; choose another folder for --out",
                                input.string(), name));
            }
        }
    }
    if (holdsSightings(folder)) {
        throw Error(fmt::format("{}: is a dive's table, and results would replace it; choose another folder for --out",
                                (folder / kLandmarksName).string()));
    }
}

void writeResults(const std::filesystem::path& folder, const Mapping& mapping,
                  std::chrono::steady_clock::time_point started) {
    std::error_code toldWhenWritten;
    remove(folder / kSummaryName, toldWhenWritten);
    formats::writeTrack(folder, "track", mapping.site.track);
    writeLiveTrack(folder, mapping.last.track);
    if (mapping.last.mapsLandmarks()) {
        writeLandmarks(folder, mapping.landmarks);
    } else {
        remove(folder / kLandmarksName, toldWhenWritten);
    }
    formats::writeSite(folder / kMapName, mapping.site);
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - started;
    formats::writeFile(folder / kSummaryName, summarise(mapping, spent.count()));
}

} // namespace cenote::cli
